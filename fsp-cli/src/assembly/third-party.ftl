The libraries in lib/, each an unchanged jar, with the licences that they declare.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.groupId}:${library.artifactId}:${library.version} <#if library.url??>(${library.url})</#if>
<#list library.licenses as licence>
    ${licence.name!""}<#if licence.url??>, ${licence.url}</#if>
</#list>
</#list>

ECharts includes ZRender (BSD-3-Clause). Both are copied into each report.html.
