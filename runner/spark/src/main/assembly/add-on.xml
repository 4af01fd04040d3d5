<?xml version="1.0" encoding="UTF-8"?>
<!-- The folder that adds Spark to an installation. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>add-on</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>

  <files>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
      <destName>flowrel-spark.jar</destName>
    </file>
    <file>
      <source>src/main/assembly/java.options</source>
    </file>
  </files>

  <dependencySets>
    <dependencySet>
      <outputDirectory>jars</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>org.flowrel:*</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
