<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology|Labeling|Rendering" labelsEnabled="0" hasScaleBasedVisibilityFlag="0" minScale="0" maxScale="0">
  <renderer-v2 type="RuleRenderer" symbollevels="0" forceraster="0" enableorderby="0">
    <rules key="{00000000-0000-4000-8000-000000000000}">
      <rule key="{00000000-0000-4000-8000-000000000001}" symbol="0" label="10,000 or more" filter="&quot;price_per_home&quot; &gt;= 10000" />
      <rule key="{00000000-0000-4000-8000-000000000002}" symbol="1" label="5,000 to 10,000" filter="&quot;price_per_home&quot; &gt;= 5000 AND &quot;price_per_home&quot; &lt; 10000" />
      <rule key="{00000000-0000-4000-8000-000000000003}" symbol="2" label="2,000 to 5,000" filter="&quot;price_per_home&quot; &gt;= 2000 AND &quot;price_per_home&quot; &lt; 5000" />
      <rule key="{00000000-0000-4000-8000-000000000004}" symbol="3" label="1,000 to 2,000" filter="&quot;price_per_home&quot; &gt;= 1000 AND &quot;price_per_home&quot; &lt; 2000" />
      <rule key="{00000000-0000-4000-8000-000000000005}" symbol="4" label="500 to 1,000" filter="&quot;price_per_home&quot; &gt;= 500 AND &quot;price_per_home&quot; &lt; 1000" />
      <rule key="{00000000-0000-4000-8000-000000000006}" symbol="5" label="0 to 500" filter="&quot;price_per_home&quot; &gt;= 0 AND &quot;price_per_home&quot; &lt; 500" />
    </rules>
    <symbols>
      <symbol type="marker" name="0" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="6">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="angle" type="QString" value="0" />
            <Option name="color" type="QString" value="103,0,31,255" />
            <Option name="size" type="QString" value="3.4" />
            <Option name="size_unit" type="QString" value="MM" />
            <Option name="joinstyle" type="QString" value="round" />
            <Option name="outline_color" type="QString" value="255,255,255,255" />
            <Option name="outline_style" type="QString" value="solid" />
            <Option name="outline_width" type="QString" value="0.3" />
            <Option name="outline_width_unit" type="QString" value="MM" />
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value="" />
              <Option type="Map" name="properties">
                <Option type="Map" name="size">
                  <Option name="active" type="bool" value="true" />
                  <Option name="expression" type="QString" value="3.4 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" name="1" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="5">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="angle" type="QString" value="0" />
            <Option name="color" type="QString" value="221,61,45,255" />
            <Option name="size" type="QString" value="2.6" />
            <Option name="size_unit" type="QString" value="MM" />
            <Option name="joinstyle" type="QString" value="round" />
            <Option name="outline_color" type="QString" value="255,255,255,255" />
            <Option name="outline_style" type="QString" value="solid" />
            <Option name="outline_width" type="QString" value="0.3" />
            <Option name="outline_width_unit" type="QString" value="MM" />
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value="" />
              <Option type="Map" name="properties">
                <Option type="Map" name="size">
                  <Option name="active" type="bool" value="true" />
                  <Option name="expression" type="QString" value="2.6 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" name="2" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="4">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="angle" type="QString" value="0" />
            <Option name="color" type="QString" value="253,179,102,255" />
            <Option name="size" type="QString" value="2.1" />
            <Option name="size_unit" type="QString" value="MM" />
            <Option name="joinstyle" type="QString" value="round" />
            <Option name="outline_color" type="QString" value="255,255,255,255" />
            <Option name="outline_style" type="QString" value="solid" />
            <Option name="outline_width" type="QString" value="0.3" />
            <Option name="outline_width_unit" type="QString" value="MM" />
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value="" />
              <Option type="Map" name="properties">
                <Option type="Map" name="size">
                  <Option name="active" type="bool" value="true" />
                  <Option name="expression" type="QString" value="2.1 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" name="3" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="3">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="angle" type="QString" value="0" />
            <Option name="color" type="QString" value="194,228,239,255" />
            <Option name="size" type="QString" value="1.9" />
            <Option name="size_unit" type="QString" value="MM" />
            <Option name="joinstyle" type="QString" value="round" />
            <Option name="outline_color" type="QString" value="255,255,255,255" />
            <Option name="outline_style" type="QString" value="solid" />
            <Option name="outline_width" type="QString" value="0.15" />
            <Option name="outline_width_unit" type="QString" value="MM" />
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value="" />
              <Option type="Map" name="properties">
                <Option type="Map" name="size">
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
      <symbol type="marker" name="4" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="2">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="angle" type="QString" value="0" />
            <Option name="color" type="QString" value="110,166,205,255" />
            <Option name="size" type="QString" value="1.9" />
            <Option name="size_unit" type="QString" value="MM" />
            <Option name="joinstyle" type="QString" value="round" />
            <Option name="outline_color" type="QString" value="255,255,255,255" />
            <Option name="outline_style" type="QString" value="solid" />
            <Option name="outline_width" type="QString" value="0.15" />
            <Option name="outline_width_unit" type="QString" value="MM" />
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value="" />
              <Option type="Map" name="properties">
                <Option type="Map" name="size">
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
      <symbol type="marker" name="5" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="1">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="angle" type="QString" value="0" />
            <Option name="color" type="QString" value="54,75,154,255" />
            <Option name="size" type="QString" value="1.9" />
            <Option name="size_unit" type="QString" value="MM" />
            <Option name="joinstyle" type="QString" value="round" />
            <Option name="outline_color" type="QString" value="255,255,255,255" />
            <Option name="outline_style" type="QString" value="solid" />
            <Option name="outline_width" type="QString" value="0.15" />
            <Option name="outline_width_unit" type="QString" value="MM" />
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value="" />
              <Option type="Map" name="properties">
                <Option type="Map" name="size">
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
    </symbols>
  </renderer-v2>
  <labeling type="rule-based">
    <rules key="{00000000-0000-4000-8000-000000000100}" />
  </labeling>
  <layerGeometryType>0</layerGeometryType>
</qgis>
