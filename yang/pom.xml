<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
    <modelVersion>4.0.0</modelVersion>

    <parent>
        <groupId>org.opendaylight.bgp.confederation</groupId>
        <artifactId>bgp-confederation-parent</artifactId>
        <version>${revision}</version>
    </parent>

    <artifactId>bgp-confederation-yang</artifactId>
    <packaging>bundle</packaging>
    <name>BGP Confederation :: YANG</name>

    <dependencies>
        <dependency>
            <groupId>org.opendaylight.bgpcep</groupId>
            <artifactId>bgp-openconfig-api</artifactId>
        </dependency>
        <dependency>
            <groupId>org.opendaylight.mdsal.model</groupId>
            <artifactId>yang-ext</artifactId>
        </dependency>
        <dependency>
            <groupId>${ietf.group}</groupId>
            <artifactId>rfc6991-ietf-inet-types</artifactId>
            <version>${ietf.version}</version>
        </dependency>
        <dependency>
            <groupId>${ietf.group}</groupId>
            <artifactId>rfc6991-ietf-yang-types</artifactId>
            <version>${ietf.version}</version>
        </dependency>
        <dependency>
            <groupId>${binding.group}</groupId>
            <artifactId>${binding.spec}</artifactId>
        </dependency>
        <dependency>
            <groupId>org.opendaylight.yangtools</groupId>
            <artifactId>yang-common</artifactId>
        </dependency>
        <dependency>
            <groupId>com.google.guava</groupId>
            <artifactId>guava</artifactId>
        </dependency>
    </dependencies>

    <build>
        <!-- The generator adds these only when a module has changed; a second build would pack no YANG. -->
        <resources>
            <resource>
                <directory>${project.build.directory}/generated-sources/yang</directory>
            </resource>
            <resource>
                <directory>${project.build.directory}/generated-resources/BindingJavaFileGenerator</directory>
            </resource>
        </resources>
        <plugins>
            <plugin>
                <groupId>org.opendaylight.yangtools</groupId>
                <artifactId>yang-maven-plugin</artifactId>
                <version>${yangtools.version}</version>
                <dependencies>
                    <dependency>
                        <groupId>${binding.group}</groupId>
                        <artifactId>${binding.codegen}</artifactId>
                        <version>${binding.version}</version>
                    </dependency>
                </dependencies>
                <executions>
                    <execution>
                        <goals>
                            <goal>generate-sources</goal>
                        </goals>
                        <configuration>
                            <inspectDependencies>true</inspectDependencies>
                        </configuration>
                    </execution>
                </executions>
            </plugin>
            <plugin>
                <groupId>org.apache.felix</groupId>
                <artifactId>maven-bundle-plugin</artifactId>
                <configuration>
                    <instructions>
                        <Export-Package>{local-packages}</Export-Package>
                    </instructions>
                </configuration>
            </plugin>
        </plugins>
    </build>
</project>
