<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology|Labeling|Rendering" labelsEnabled="1" hasScaleBasedVisibilityFlag="0" minScale="0" maxScale="0">
  <renderer-v2 type="RuleRenderer" symbollevels="0" forceraster="0" enableorderby="0">
    <rules key="{00000000-0000-4000-8000-000000000000}">
      <rule key="{00000000-0000-4000-8000-000000000001}" symbol="0" label="Left out by choice" filter="&quot;cost_to_add&quot; &gt;= 0" />
      <rule key="{00000000-0000-4000-8000-000000000002}" symbol="1" label="Not served" filter="NOT coalesce(&quot;cost_to_add&quot; &gt;= 0, false) AND &quot;served&quot; = false" />
      <rule key="{00000000-0000-4000-8000-000000000003}" symbol="2" label="Exchange" filter="NOT coalesce(&quot;cost_to_add&quot; &gt;= 0, false) AND &quot;served&quot; IS NOT false AND &quot;role&quot; = 'hub'" />
      <rule key="{00000000-0000-4000-8000-000000000004}" symbol="3" label="Over the budget" filter="NOT coalesce(&quot;cost_to_add&quot; &gt;= 0, false) AND &quot;served&quot; IS NOT false AND &quot;role&quot; IS NOT 'hub' AND &quot;over_budget&quot; = true" />
      <rule key="{00000000-0000-4000-8000-000000000005}" symbol="4" label="Cabinet area 1" filter="NOT coalesce(&quot;cost_to_add&quot; &gt;= 0, false) AND &quot;served&quot; IS NOT false AND &quot;role&quot; IS NOT 'hub' AND &quot;over_budget&quot; IS NOT true AND &quot;colour&quot; = '1'" />
      <rule key="{00000000-0000-4000-8000-000000000006}" symbol="5" label="Cabinet area 2" filter="NOT coalesce(&quot;cost_to_add&quot; &gt;= 0, false) AND &quot;served&quot; IS NOT false AND &quot;role&quot; IS NOT 'hub' AND &quot;over_budget&quot; IS NOT true AND &quot;colour&quot; = '2'" />
      <rule key="{00000000-0000-4000-8000-000000000007}" symbol="6" label="Cabinet area 3" filter="NOT coalesce(&quot;cost_to_add&quot; &gt;= 0, false) AND &quot;served&quot; IS NOT false AND &quot;role&quot; IS NOT 'hub' AND &quot;over_budget&quot; IS NOT true AND &quot;colour&quot; = '3'" />
      <rule key="{00000000-0000-4000-8000-000000000008}" symbol="7" label="Cabinet area 4" filter="NOT coalesce(&quot;cost_to_add&quot; &gt;= 0, false) AND &quot;served&quot; IS NOT false AND &quot;role&quot; IS NOT 'hub' AND &quot;over_budget&quot; IS NOT true AND &quot;colour&quot; = '4'" />
      <rule key="{00000000-0000-4000-8000-000000000009}" symbol="8" label="Cabinet area 5" filter="NOT coalesce(&quot;cost_to_add&quot; &gt;= 0, false) AND &quot;served&quot; IS NOT false AND &quot;role&quot; IS NOT 'hub' AND &quot;over_budget&quot; IS NOT true AND &quot;colour&quot; = '5'" />
      <rule key="{00000000-0000-4000-8000-000000000010}" symbol="9" label="Cabinet area 6" filter="NOT coalesce(&quot;cost_to_add&quot; &gt;= 0, false) AND &quot;served&quot; IS NOT false AND &quot;role&quot; IS NOT 'hub' AND &quot;over_budget&quot; IS NOT true AND &quot;colour&quot; = '6'" />
    </rules>
    <symbols>
      <symbol type="marker" name="0" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="10">
          <Option type="Map">
            <Option name="name" type="QString" value="cross_fill" />
            <Option name="angle" type="QString" value="45" />
            <Option name="color" type="QString" value="87,96,106,255" />
            <Option name="size" type="QString" value="2.4" />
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
                  <Option name="expression" type="QString" value="2.4 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" name="1" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="9">
          <Option type="Map">
            <Option name="name" type="QString" value="cross_fill" />
            <Option name="angle" type="QString" value="45" />
            <Option name="color" type="QString" value="213,94,0,255" />
            <Option name="size" type="QString" value="3" />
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
                  <Option name="expression" type="QString" value="3 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" name="2" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="8">
          <Option type="Map">
            <Option name="name" type="QString" value="star" />
            <Option name="angle" type="QString" value="0" />
            <Option name="color" type="QString" value="36,41,47,255" />
            <Option name="size" type="QString" value="7" />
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
              <Option type="Map" name="properties" />
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" name="3" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="7">
          <Option type="Map">
            <Option name="name" type="QString" value="triangle" />
            <Option name="angle" type="QString" value="0" />
            <Option name="color" type="QString" value="213,94,0,255" />
            <Option name="size" type="QString" value="2.2" />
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
                  <Option name="expression" type="QString" value="2.2 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" name="4" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="6">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="angle" type="QString" value="0" />
            <Option name="color" type="QString" value="86,180,233,255" />
            <Option name="size" type="QString" value="1.5" />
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
                  <Option name="expression" type="QString" value="1.5 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" name="5" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="5">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="angle" type="QString" value="0" />
            <Option name="color" type="QString" value="230,159,0,255" />
            <Option name="size" type="QString" value="1.5" />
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
                  <Option name="expression" type="QString" value="1.5 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" name="6" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="4">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="angle" type="QString" value="0" />
            <Option name="color" type="QString" value="170,51,119,255" />
            <Option name="size" type="QString" value="1.5" />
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
                  <Option name="expression" type="QString" value="1.5 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" name="7" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="3">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="angle" type="QString" value="0" />
            <Option name="color" type="QString" value="0,158,115,255" />
            <Option name="size" type="QString" value="1.5" />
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
                  <Option name="expression" type="QString" value="1.5 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" name="8" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="2">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="angle" type="QString" value="0" />
            <Option name="color" type="QString" value="153,153,51,255" />
            <Option name="size" type="QString" value="1.5" />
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
                  <Option name="expression" type="QString" value="1.5 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" name="9" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="1">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="angle" type="QString" value="0" />
            <Option name="color" type="QString" value="51,34,136,255" />
            <Option name="size" type="QString" value="1.5" />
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
                  <Option name="expression" type="QString" value="1.5 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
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
    <rules key="{00000000-0000-4000-8000-000000000100}">
      <rule key="{00000000-0000-4000-8000-000000000101}" filter="&quot;role&quot; = 'hub'" scalemaxdenom="100000000">
        <settings calloutType="simple">
          <text-style fieldName="name" isExpression="0" fontSize="11" fontSizeUnit="Point" fontWeight="75" forcedBold="1" textColor="36,41,47,255" textOpacity="1" allowHtml="0" multilineHeight="1">
            <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="0.9" bufferJoinStyle="128" />
          </text-style>
          <text-format />
          <placement placement="6" placementFlags="10" dist="0.4" distUnits="MM" offsetType="1" priority="9" />
          <rendering drawLabels="1" obstacle="1" obstacleFactor="0.6" minFeatureSize="0" />
        </settings>
      </rule>
      <rule key="{00000000-0000-4000-8000-000000000102}" filter="&quot;role&quot; IS NOT 'hub'" scalemaxdenom="2500">
        <settings calloutType="simple">
          <text-style fieldName="name" isExpression="0" fontSize="8" fontSizeUnit="Point" fontWeight="50" forcedBold="0" textColor="48,54,61,255" textOpacity="1" allowHtml="0" multilineHeight="1">
            <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="0.9" bufferJoinStyle="128" />
          </text-style>
          <text-format />
          <placement placement="6" placementFlags="10" dist="0.4" distUnits="MM" offsetType="1" priority="7" />
          <rendering drawLabels="1" obstacle="1" obstacleFactor="0.6" minFeatureSize="0" />
        </settings>
      </rule>
    </rules>
  </labeling>
  <layerGeometryType>0</layerGeometryType>
</qgis>
