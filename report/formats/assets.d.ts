/** A file as a data URL, as Vite and scripts/build/embed.mjs give it. */
declare module '*?inline' {
  const url: string;
  export default url;
}

/** A file's text. */
declare module '*?raw' {
  const text: string;
  export default text;
}
