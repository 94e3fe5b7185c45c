<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.layercast</groupId>
    <artifactId>layercast</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>layercast-receiver</artifactId>
  <description>DVB-SH and DVB-T, the pipeline and the public API</description>

  <dependencies>
    <dependency>
      <groupId>dev.layercast</groupId>
      <artifactId>layercast-dsp</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.layercast</groupId>
      <artifactId>layercast-radio-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.lmax</groupId>
      <artifactId>disruptor</artifactId>
      <version>4.0.0</version>
    </dependency>
  </dependencies>
</project>
