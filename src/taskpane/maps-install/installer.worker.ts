import { expose } from "comlink";
import { RECIPES } from "../../files/map-recipes";
import { installerOf } from "./install";

expose(installerOf(RECIPES));
