<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology|Labeling|Rendering" labelsEnabled="1" hasScaleBasedVisibilityFlag="1" minScale="5000" maxScale="0">
  <renderer-v2 type="RuleRenderer" symbollevels="0" forceraster="0" enableorderby="0">
    <rules key="{00000000-0000-4000-8000-000000000000}">
      <rule key="{00000000-0000-4000-8000-000000000001}" symbol="0" label="Exchange equipment" filter="" />
    </rules>
    <symbols>
      <symbol type="marker" name="0" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="1">
          <Option type="Map">
            <Option name="name" type="QString" value="square" />
            <Option name="angle" type="QString" value="0" />
            <Option name="color" type="QString" value="0,96,160,255" />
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
    </symbols>
  </renderer-v2>
  <labeling type="rule-based">
    <rules key="{00000000-0000-4000-8000-000000000100}">
      <rule key="{00000000-0000-4000-8000-000000000101}" filter="" scalemaxdenom="1500">
        <settings calloutType="simple">
          <text-style fieldName="id" isExpression="0" fontSize="6.5" fontSizeUnit="Point" fontWeight="50" forcedBold="0" textColor="36,41,47,255" textOpacity="1" allowHtml="0" multilineHeight="1">
            <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="0.9" bufferJoinStyle="128" />
          </text-style>
          <text-format />
          <placement placement="6" placementFlags="10" dist="0.4" distUnits="MM" offsetType="1" priority="9" />
          <rendering drawLabels="1" obstacle="1" obstacleFactor="0.6" minFeatureSize="0" />
        </settings>
      </rule>
    </rules>
  </labeling>
  <layerGeometryType>0</layerGeometryType>
</qgis>
