<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology|Labeling|Rendering" labelsEnabled="1" hasScaleBasedVisibilityFlag="0" minScale="0" maxScale="0">
  <renderer-v2 type="RuleRenderer" symbollevels="0" forceraster="0" enableorderby="0">
    <rules key="{00000000-0000-4000-8000-000000000000}">
      <rule key="{00000000-0000-4000-8000-000000000001}" symbol="0" label="50 sites or more" filter="&quot;loses&quot; = '50 sites or more'" />
      <rule key="{00000000-0000-4000-8000-000000000002}" symbol="1" label="10 to 49 sites" filter="&quot;loses&quot; = '10 to 49 sites'" />
      <rule key="{00000000-0000-4000-8000-000000000003}" symbol="2" label="2 to 9 sites" filter="&quot;loses&quot; = '2 to 9 sites'" />
      <rule key="{00000000-0000-4000-8000-000000000004}" symbol="3" label="1 site" filter="&quot;loses&quot; = '1 site'" />
      <rule key="{00000000-0000-4000-8000-000000000005}" symbol="4" label="No site" filter="&quot;loses&quot; = 'No site'" />
    </rules>
    <symbols>
      <symbol type="line" name="0" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1" locked="0" pass="5">
          <Option type="Map">
            <Option name="line_color" type="QString" value="122,37,0,255" />
            <Option name="line_width" type="QString" value="2.4" />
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
                  <Option name="expression" type="QString" value="2.4 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="line" name="1" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1" locked="0" pass="4">
          <Option type="Map">
            <Option name="line_color" type="QString" value="213,94,0,255" />
            <Option name="line_width" type="QString" value="1.6" />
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
                  <Option name="expression" type="QString" value="1.6 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="line" name="2" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1" locked="0" pass="3">
          <Option type="Map">
            <Option name="line_color" type="QString" value="230,159,0,255" />
            <Option name="line_width" type="QString" value="1" />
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
                  <Option name="expression" type="QString" value="1 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="line" name="3" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1" locked="0" pass="2">
          <Option type="Map">
            <Option name="line_color" type="QString" value="245,212,138,255" />
            <Option name="line_width" type="QString" value="0.6" />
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
                  <Option name="expression" type="QString" value="0.6 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
                  <Option name="type" type="int" value="3" />
                </Option>
              </Option>
              <Option name="type" type="QString" value="collection" />
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="line" name="4" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1" locked="0" pass="1">
          <Option type="Map">
            <Option name="line_color" type="QString" value="0,158,115,255" />
            <Option name="line_width" type="QString" value="0.9" />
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
                  <Option name="expression" type="QString" value="0.9 * clamp(0.4, (2000000 / coalesce(@map_scale, 1)) ^ 0.45, 1)" />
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
      <rule key="{00000000-0000-4000-8000-000000000101}" filter="" scalemaxdenom="500000">
        <settings calloutType="simple">
          <text-style fieldName="&quot;gbps&quot; || ' Gbps'" isExpression="1" fontSize="7" fontSizeUnit="Point" fontWeight="50" forcedBold="0" textColor="87,96,106,255" textOpacity="1" allowHtml="0" multilineHeight="1">
            <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="0.9" bufferJoinStyle="128" />
          </text-style>
          <text-format />
          <placement placement="2" placementFlags="10" dist="1.2" distUnits="MM" offsetType="1" priority="3" />
          <rendering drawLabels="1" obstacle="0" obstacleFactor="0.6" minFeatureSize="25" />
        </settings>
      </rule>
    </rules>
  </labeling>
  <layerGeometryType>1</layerGeometryType>
</qgis>
