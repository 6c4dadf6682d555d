declare module 'babel-bridge' {
  /** The URLs that a page links. */
  export interface PageAssets {
    scripts: string[];
    styles: string[];
    preloads: string[];
  }

  /** The argument of the server entry's `render`. Import it with `import type`. */
  export interface RenderInput<Props = unknown> {
    request: Request;
    view: string | undefined;
    props: Props;
    /** The props as JSON that is safe inside a script element. */
    propsJson: string;
    assets: PageAssets & {
      /** For a page that also uses these lazy modules, by their paths from the project's folder. */
      for(...sources: string[]): PageAssets;
    };
    nonce: string | undefined;
    locale: string | undefined;
    csrf: { token: string; headerName: string; parameterName: string } | undefined;
    errors: Record<string, string> | undefined;
  }
}

interface ImportMetaEnv {
  [name: string]: any;
  BASE_URL: string;
  MODE: string;
  DEV: boolean;
  PROD: boolean;
  SSR: boolean;
}

interface ImportMetaGlobOptions {
  import?: string;
  query?: string | Record<string, string | number | boolean>;
  base?: string;
  exhaustive?: boolean;
}

interface ImportMeta {
  readonly env: ImportMetaEnv;
  /** There only in dev mode, in the browser. */
  readonly hot?: {
    readonly data: any;
    accept(handler?: (module: any) => void): void;
    accept(dependencies: string | readonly string[], handler: (modules: any) => void): void;
    dispose(handler: (data: any) => void): void;
  };
  glob<Module = unknown>(
    patterns: string | string[],
    options: ImportMetaGlobOptions & { eager: true },
  ): Record<string, Module>;
  glob<Module = unknown>(
    patterns: string | string[],
    options?: ImportMetaGlobOptions & { eager?: false },
  ): Record<string, () => Promise<Module>>;
}

declare module 'babel-bridge:classes' {
  const classes: { readonly [name: string]: string };
  export default classes;
}

declare module '*.svg?react' {
  import type { FunctionComponent, SVGProps } from 'react';
  const Svg: FunctionComponent<SVGProps<SVGSVGElement> & { title?: string; titleId?: string }>;
  export default Svg;
}

declare module 'babel-bridge:svg' {
  export { default as ReactComponent } from '*.svg?react';
}

declare module 'babel-bridge:worker' {
  const start: new (options?: { name?: string }) => Worker;
  export default start;
}

declare module 'babel-bridge:sharedworker' {
  const start: new (options?: { name?: string }) => SharedWorker;
  export default start;
}

declare module '*.wasm?init' {
  const start: (imports?: WebAssembly.Imports) => Promise<WebAssembly.Instance>;
  export default start;
}
