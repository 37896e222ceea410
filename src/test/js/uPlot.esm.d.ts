// The server takes this module from uPlot's WebJar; its types come from the npm package of the same version.
export { default } from "uplot";
