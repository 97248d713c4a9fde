import { ADD_IN_IDS, ADD_IN_VERSION } from "../../workbook/add-in-ids";
import { NAMESPACE } from "../../workbook/formula/prefix";
import { panePath } from "./variant";

export const DEFAULT_PORT = 3000;
/** The web root that the built files name. The server and `rainfade site` put the real one in its place. */
export const DEFAULT_URL = `https://localhost:${DEFAULT_PORT}/`;

export interface ManifestOptions {
  /** The address of the web root, which may be a sub-path. */
  baseUrl: string;
  prefixed: boolean;
}

const RIBBON_ICON = `<Icon>
                  <bt:Image size="16" resid="Icon16"/>
                  <bt:Image size="32" resid="Icon32"/>
                  <bt:Image size="80" resid="Icon80"/>
                </Icon>`;

/** The shared runtime loads only when Runtime, Page, FunctionFile and the button all name the same resid. */
export function manifestXml({ baseUrl, prefixed }: ManifestOptions): string {
  const root = baseUrl.endsWith("/") ? baseUrl : `${baseUrl}/`;
  // URL has already percent-encoded the other characters that XML reserves.
  const url = (path: string): string => new URL(path, root).href.replaceAll("&", "&amp;");
  const name = prefixed ? `Rainfade (${NAMESPACE})` : "Rainfade";
  const example = prefixed ? `${NAMESPACE}.ITUR` : "ITUR";
  const namespace = prefixed ? `\n            <Namespace resid="Namespace"/>` : "";
  const namespaceString = prefixed ? `\n        <bt:String id="Namespace" DefaultValue="${NAMESPACE}"/>` : "";

  return `<?xml version="1.0" encoding="UTF-8"?>
<OfficeApp xmlns="http://schemas.microsoft.com/office/appforoffice/1.1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:bt="http://schemas.microsoft.com/office/officeappbasictypes/1.0" xsi:type="TaskPaneApp">
  <Id>${prefixed ? ADD_IN_IDS.prefixed : ADD_IN_IDS.bare}</Id>
  <Version>${ADD_IN_VERSION}</Version>
  <ProviderName>Rainfade</ProviderName>
  <DefaultLocale>en-US</DefaultLocale>
  <DisplayName DefaultValue="${name}"/>
  <Description DefaultValue="Rain fade on satellite links: worksheet functions such as ${example}, and studies made of live formulas and charts."/>
  <IconUrl DefaultValue="${url("assets/icon-32.png")}"/>
  <HighResolutionIconUrl DefaultValue="${url("assets/icon-64.png")}"/>
  <SupportUrl DefaultValue="${url("index.html")}"/>
  <Hosts>
    <Host Name="Workbook"/>
  </Hosts>
  <Requirements>
    <Sets DefaultMinVersion="1.1">
      <Set Name="SharedRuntime" MinVersion="1.1"/>
    </Sets>
  </Requirements>
  <DefaultSettings>
    <SourceLocation DefaultValue="${url(panePath(prefixed))}"/>
  </DefaultSettings>
  <Permissions>ReadWriteDocument</Permissions>
  <VersionOverrides xmlns="http://schemas.microsoft.com/office/taskpaneappversionoverrides" xsi:type="VersionOverridesV1_0">
    <Hosts>
      <Host xsi:type="Workbook">
        <Runtimes>
          <Runtime resid="Pane" lifetime="long"/>
        </Runtimes>
        <AllFormFactors>
          <ExtensionPoint xsi:type="CustomFunctions">
            <Script>
              <SourceLocation resid="Script"/>
            </Script>
            <Page>
              <SourceLocation resid="Pane"/>
            </Page>
            <Metadata>
              <SourceLocation resid="Metadata"/>
            </Metadata>${namespace}
          </ExtensionPoint>
        </AllFormFactors>
        <DesktopFormFactor>
          <FunctionFile resid="Pane"/>
          <ExtensionPoint xsi:type="PrimaryCommandSurface">
            <OfficeTab id="TabHome">
              <Group id="Rainfade.Group">
                <Label resid="Group"/>
                ${RIBBON_ICON}
                <Control xsi:type="Button" id="Rainfade.Open">
                  <Label resid="Name"/>
                  <Supertip>
                    <Title resid="Name"/>
                    <Description resid="Tip"/>
                  </Supertip>
                  ${RIBBON_ICON.replaceAll("\n", "\n  ")}
                  <Action xsi:type="ShowTaskpane">
                    <SourceLocation resid="Pane"/>
                  </Action>
                </Control>
              </Group>
            </OfficeTab>
          </ExtensionPoint>
        </DesktopFormFactor>
      </Host>
    </Hosts>
    <Resources>
      <bt:Images>
        <bt:Image id="Icon16" DefaultValue="${url("assets/icon-16.png")}"/>
        <bt:Image id="Icon32" DefaultValue="${url("assets/icon-32.png")}"/>
        <bt:Image id="Icon80" DefaultValue="${url("assets/icon-80.png")}"/>
      </bt:Images>
      <bt:Urls>
        <bt:Url id="Pane" DefaultValue="${url(panePath(prefixed))}"/>
        <bt:Url id="Script" DefaultValue="${url("functions.js")}"/>
        <bt:Url id="Metadata" DefaultValue="${url("functions.json")}"/>
      </bt:Urls>
      <bt:ShortStrings>
        <bt:String id="Name" DefaultValue="${name}"/>
        <bt:String id="Group" DefaultValue="Satellite link"/>${namespaceString}
      </bt:ShortStrings>
      <bt:LongStrings>
        <bt:String id="Tip" DefaultValue="Choose stations and a link, see the fade, and insert a study or a function."/>
      </bt:LongStrings>
    </Resources>
  </VersionOverrides>
</OfficeApp>
`;
}
