<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes coordinatesType="geographical">
   <node id="A"><coordinates><x>18.6</x><y>54.2</y></coordinates></node>
   <node id="B"><coordinates><x>17.9</x><y>53.1</y></coordinates></node>
   <node id="C"/>
  </nodes>
  <links>
   <link id="L1">
    <source>A</source><target>B</target>
    <preInstalledModule><capacity>40.0</capacity><cost>0.0</cost></preInstalledModule>
    <additionalModules><addModule><capacity>155.0</capacity><cost>1.0</cost></addModule></additionalModules>
   </link>
   <link id="L2">
    <source>B</source><target>C</target>
    <additionalModules>
     <addModule><capacity>622.0</capacity><cost>4.0</cost></addModule>
     <addModule><capacity>155.0</capacity><cost>1.0</cost></addModule>
    </additionalModules>
   </link>
   <link id="L3"><source>A</source><target>C</target></link>
  </links>
 </networkStructure>
 <demands>
  <demand id="D1"><source>A</source><target>C</target><demandValue>19.0</demandValue></demand>
 </demands>
</network>
