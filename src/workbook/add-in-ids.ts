/** The ids of our two manifests. Workbooks remember the add-in by them, so they never change. They differ so that both can be installed. */
export const ADD_IN_IDS = {
  bare: "7d1c52be-3f0a-4b8e-9a64-5c2e81f7d093",
  prefixed: "b48e6a17-92d5-4c3f-8e1b-0f7a3d65c2e4",
};

/** The version of both manifests. Office takes a changed manifest only when this rises. It follows the package's version. */
export const ADD_IN_VERSION = "1.0.0.0";

/** The namespace of the custom XML parts that hold our long settings. */
export const SETTING_NAMESPACE = "urn:rainfade:setting";
