// Saves the files that the server sends, each once. The other half is widgets/downloads.py.

// Some browsers ask where to save a file before they read it.
const KEEP_MILLISECONDS = 600_000;

export default function ({ data: { files }, setTriggerValue }) {
  const saved = (window.mooseSavedFiles ??= new Set());
  for (const file of files.filter(({ token }) => !saved.has(token))) {
    saved.add(file.token);
    save(file);
  }
  setTriggerValue("saved", files.map(({ token }) => token));
}

function save({ name, mime_type, base64 }) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const href = URL.createObjectURL(new Blob([bytes], { type: mime_type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}
