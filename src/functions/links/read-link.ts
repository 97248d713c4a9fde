import type { Maps } from "../../climate/maps/maps";
import { BoundedCache } from "../../core/bounded-cache";
import { InputError } from "../../core/errors";
import type { Steps } from "../../core/pace";
import { availabilityPercent, type Link } from "../../link/link";
import type { LinkValues } from "../arguments/link";
import { pathSteps } from "./paths";

function given<T>(value: T | undefined, argument: string, reason: string): T {
  if (value !== undefined) return value;
  throw new InputError(`this is empty, but ${reason}.`, { argument, value: "" });
}

/** The link that a function's last eight arguments describe. */
export function* linkSteps(values: LinkValues, maps: Maps): Steps<Link> {
  const [downPath, downCnDb, systemK, upPath, upCnDb, powerControlDb, ciDb, transponder] = values;
  given(downPath ?? upPath, "down_path and up_path", "a link needs at least one of them");
  // A C/N with no path would be dropped unseen, and the link would look better than it is.
  if (downCnDb !== undefined) given(downPath, "down_path", "down_cn_dB is given. Give both, or neither");
  if (upCnDb !== undefined) given(upPath, "up_path", "up_cn_dB is given. Give both, or neither");

  const down =
    downPath === undefined
      ? undefined
      : {
          cnDb: given(downCnDb, "down_cn_dB", "a downlink needs its C/N"),
          systemK: given(
            systemK,
            "system_K",
            "a downlink needs it, since rain also raises the noise. 150 K is typical",
          ),
          path: yield* pathSteps(downPath, "down_path", maps),
        };
  const up =
    upPath === undefined
      ? undefined
      : {
          cnDb: given(upCnDb, "up_cn_dB", "an uplink needs its C/N"),
          powerControlDb,
          path: yield* pathSteps(upPath, "up_path", maps),
        };
  if (up?.path.isMoving && down?.path.isMoving) {
    throw new InputError("both follow an orbit, but only one hop may move. Give the other a fixed elevation.", {
      argument: "down_path and up_path",
    });
  }
  return { up, down, ciDb, transponder };
}

/** The grids of a network of 2,000 sites, in some 20 MB. */
const KEPT_AVAILABILITIES = 45_000;
/** Only a long table of rain rates makes a longer key, and it is not kept. */
const MAX_KEY_LENGTH = 600;

const availabilitiesByMaps = new WeakMap<Maps, BoundedCache<number>>();

/** A grid that spills over a table is asked for whole after an edit to one row, so the other rows' results are kept. */
export function* availabilitySteps(requiredDb: number, values: LinkValues, maps: Maps): Steps<number> {
  if (!availabilitiesByMaps.has(maps)) availabilitiesByMaps.set(maps, new BoundedCache(KEPT_AVAILABILITIES));
  const [kept, key] = [availabilitiesByMaps.get(maps)!, JSON.stringify([requiredDb, values])];
  const percent = kept.get(key) ?? availabilityPercent(yield* linkSteps(values, maps), requiredDb);
  return key.length > MAX_KEY_LENGTH ? percent : kept.set(key, percent);
}
