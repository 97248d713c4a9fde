import type { ComponentChildren, VNode } from "preact";
import { Notice } from "../controls/basics";
import { InstallMapsButton } from "../maps-install/maps-panel";
import { useHasMaps } from "../services";

/** Shown only while the maps are missing: what that means here, and the way to install them. */
export function NoMaps({ children }: { children?: ComponentChildren }): VNode | null {
  if (useHasMaps()) return null;
  return (
    <Notice kind="warning">
      <div class="rf-stack">
        <p>The ITU maps are not available until you install them. {children}</p>
        <div class="rf-row">
          <InstallMapsButton />
        </div>
      </div>
    </Notice>
  );
}
