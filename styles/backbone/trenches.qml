<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology|Labeling|Rendering" labelsEnabled="0" hasScaleBasedVisibilityFlag="0" minScale="0" maxScale="0">
  <renderer-v2 type="RuleRenderer" symbollevels="0" forceraster="0" enableorderby="0">
    <rules key="{00000000-0000-4000-8000-000000000000}">
      <rule key="{00000000-0000-4000-8000-000000000001}" symbol="0" label="Marked forbidden" filter="&quot;forbidden&quot; = true" />
      <rule key="{00000000-0000-4000-8000-000000000002}" symbol="1" label="Locked" filter="&quot;forbidden&quot; IS NOT true AND &quot;locked&quot; = true" />
      <rule key="{00000000-0000-4000-8000-000000000003}" symbol="2" label="Leased" filter="&quot;forbidden&quot; IS NOT true AND &quot;locked&quot; IS NOT true AND &quot;kind&quot; = 'leased'" />
      <rule key="{00000000-0000-4000-8000-000000000004}" symbol="3" label="Already there" filter="&quot;forbidden&quot; IS NOT true AND &quot;locked&quot; IS NOT true AND &quot;kind&quot; = 'existing'" />
      <rule key="{00000000-0000-4000-8000-000000000005}" symbol="4" label="Lateral to a site" filter="&quot;forbidden&quot; IS NOT true AND &quot;locked&quot; IS NOT true AND &quot;kind&quot; = 'lateral'" />
      <rule key="{00000000-0000-4000-8000-000000000006}" symbol="5" label="Along a road" filter="&quot;forbidden&quot; IS NOT true AND &quot;locked&quot; IS NOT true AND &quot;kind&quot; IS NOT 'leased' AND &quot;kind&quot; IS NOT 'existing' AND &quot;kind&quot; IS NOT 'lateral'" />
    </rules>
    <symbols>
      <symbol type="line" name="0" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1" locked="0" pass="6">
          <Option type="Map">
            <Option name="line_color" type="QString" value="213,94,0,255" />
            <Option name="line_width" type="QString" value="1.9" />
            <Option name="line_width_unit" type="QString" value="MM" />
            <Option name="offset_unit" type="QString" value="MM" />
            <Option name="joinstyle" type="QString" value="round" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="line_style" type="QString" value="solid" />
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value="" />
              <Option type="Map" name="properties">
                <Option type="Map" name="outlineWidth">
                  <Option name="active" type="bool" value="true" />
                  <Option name="expression" type="QString" value="1.9 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="line" name="1" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1" locked="0" pass="5">
          <Option type="Map">
            <Option name="line_color" type="QString" value="185,163,214,255" />
            <Option name="line_width" type="QString" value="1.9" />
            <Option name="line_width_unit" type="QString" value="MM" />
            <Option name="offset_unit" type="QString" value="MM" />
            <Option name="joinstyle" type="QString" value="round" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="line_style" type="QString" value="solid" />
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value="" />
              <Option type="Map" name="properties">
                <Option type="Map" name="outlineWidth">
                  <Option name="active" type="bool" value="true" />
                  <Option name="expression" type="QString" value="1.9 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="line" name="2" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1" locked="0" pass="4">
          <Option type="Map">
            <Option name="line_color" type="QString" value="232,185,216,255" />
            <Option name="line_width" type="QString" value="1.9" />
            <Option name="line_width_unit" type="QString" value="MM" />
            <Option name="offset_unit" type="QString" value="MM" />
            <Option name="joinstyle" type="QString" value="round" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="line_style" type="QString" value="solid" />
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value="" />
              <Option type="Map" name="properties">
                <Option type="Map" name="outlineWidth">
                  <Option name="active" type="bool" value="true" />
                  <Option name="expression" type="QString" value="1.9 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="line" name="3" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1" locked="0" pass="3">
          <Option type="Map">
            <Option name="line_color" type="QString" value="191,227,208,255" />
            <Option name="line_width" type="QString" value="1.3" />
            <Option name="line_width_unit" type="QString" value="MM" />
            <Option name="offset_unit" type="QString" value="MM" />
            <Option name="joinstyle" type="QString" value="round" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="line_style" type="QString" value="solid" />
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value="" />
              <Option type="Map" name="properties">
                <Option type="Map" name="outlineWidth">
                  <Option name="active" type="bool" value="true" />
                  <Option name="expression" type="QString" value="1.3 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="line" name="4" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1" locked="0" pass="2">
          <Option type="Map">
            <Option name="line_color" type="QString" value="230,159,0,255" />
            <Option name="line_width" type="QString" value="1.4" />
            <Option name="line_width_unit" type="QString" value="MM" />
            <Option name="offset_unit" type="QString" value="MM" />
            <Option name="joinstyle" type="QString" value="round" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="line_style" type="QString" value="solid" />
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value="" />
              <Option type="Map" name="properties">
                <Option type="Map" name="outlineWidth">
                  <Option name="active" type="bool" value="true" />
                  <Option name="expression" type="QString" value="1.4 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="line" name="5" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1" locked="0" pass="1">
          <Option type="Map">
            <Option name="line_color" type="QString" value="236,229,211,255" />
            <Option name="line_width" type="QString" value="1.3" />
            <Option name="line_width_unit" type="QString" value="MM" />
            <Option name="offset_unit" type="QString" value="MM" />
            <Option name="joinstyle" type="QString" value="round" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="line_style" type="QString" value="solid" />
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value="" />
              <Option type="Map" name="properties">
                <Option type="Map" name="outlineWidth">
                  <Option name="active" type="bool" value="true" />
                  <Option name="expression" type="QString" value="1.3 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="rule-based">
    <rules key="{00000000-0000-4000-8000-000000000100}" />
  </labeling>
  <layerGeometryType>1</layerGeometryType>
</qgis>
