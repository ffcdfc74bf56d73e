/** texts/panel.yaml and texts/reasons/, put together by build.js. */
declare module "hemopt:texts" {
  type Catalogue = Record<string, Record<string, string | undefined> | undefined>;
  export const panel: Catalogue;
  export const reasons: Catalogue;
}
