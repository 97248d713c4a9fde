import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { DOWNLOAD_SIZE, DOWNLOAD_URL, MAPS_TERMS } from "../../climate/maps/sources";
import { Button, Notice } from "../controls/basics";
import { useFocusOnMount } from "../controls/focus";
import { useServices } from "../services";

function FolderButton({ onFiles }: { onFiles: (files: File[]) => void }): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const choose = (): void => Object.assign(picker.current!, { webkitdirectory: true }).click();
  return (
    <>
      <Button onClick={choose}>Use a folder</Button>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ currentTarget }) => onFiles([...(currentTarget.files ?? [])])}
      />
    </>
  );
}

/** The size and the terms, and only then the button that downloads. */
export function Offer({ note, error }: { note?: string; error?: string }): VNode {
  const { mapsSetup } = useServices();
  const isInstalled = mapsSetup.place.value === "browser";
  return (
    <div class="rf-stack" ref={useFocusOnMount<HTMLDivElement>("[tabindex]")}>
      <strong tabIndex={-1}>Install the ITU maps</strong>
      {error && <Notice kind="error">{error}</Notice>}
      {note && <p role="status">{note}</p>}
      <p>
        {isInstalled
          ? "They are installed here. Installing again repairs them."
          : "With them, a station needs only its coordinates."}{" "}
        The download is {DOWNLOAD_SIZE}, from {new URL(DOWNLOAD_URL).host}.
      </p>
      <p class="rf-hint">{MAPS_TERMS}</p>
      <div class="rf-row">
        <Button look="primary" onClick={() => void mapsSetup.install()}>
          Download and install
        </Button>
        <FolderButton onFiles={(files) => void mapsSetup.install(files)} />
        {isInstalled && <Button onClick={() => void mapsSetup.remove()}>Remove them</Button>}
        <Button look="link" onClick={() => mapsSetup.close()}>
          Not now
        </Button>
      </div>
      <p class="rf-hint">
        Where that address is blocked, use a folder that holds a copy of ITU-Rpy. The maps are kept in the browser's
        storage.{!isInstalled && " If you had them before, the browser has cleared it."}
      </p>
    </div>
  );
}
