import { randomBytes } from "node:crypto";

/** The webview's page. It holds no data, and its policy lets nothing load or run but the two bundled files. */
export function previewPage(scriptUri: string, styleUri: string): string {
  const nonce = randomBytes(18).toString("base64");
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${policy}" />
    <link rel="stylesheet" nonce="${nonce}" href="${styleUri}" />
    <title>Table</title>
  </head>
  <body>
    <script nonce="${nonce}" src="${scriptUri}"></script>
  </body>
</html>`;
}
