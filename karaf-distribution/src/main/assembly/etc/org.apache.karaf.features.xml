<?xml version="1.0" encoding="UTF-8"?>
<featuresProcessing xmlns="http://karaf.apache.org/xmlns/features-processing/v1.0.0">
    <!--
      Both odl-restconf-nb and pax-web-jetty list jetty-http. Karaf resolves it once for each, and then tries to install
      the second copy with every feature. As a dependency it is resolved once.
    -->
    <overrideBundleDependency>
        <bundle uri="mvn:org.eclipse.jetty/jetty-http" dependency="true"/>
    </overrideBundleDependency>
</featuresProcessing>
