<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.flowrel</groupId>
    <artifactId>flowrel-estimators-plugins</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>flowrel-support</artifactId>
  <description>Statistics and box bookkeeping that plugins share</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
  </dependencies>
</project>
