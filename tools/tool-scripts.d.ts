/** What the scripts that drive Tailwind and PostCSS have in the place of `require`. */
declare const tool: ReturnType<typeof import('../src/main/resources/js/tools.js').toolbox>;
