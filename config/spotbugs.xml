<?xml version="1.0" encoding="UTF-8"?>
<!-- The reports that fail the build: probable bugs, bad casts and null errors. -->
<FindBugsFilter>
    <Match>
        <Bug category="CORRECTNESS"/>
    </Match>
    <Match>
        <Bug code="BC,NP"/>
    </Match>
</FindBugsFilter>
