// The part of uWebSockets.js that we use, as its builds from 20.51 on share it.

type Bytes = string | Buffer;

export interface NativeRequest {
  getCaseSensitiveMethod(): string;
  getUrl(): string;
  getQuery(): string | undefined;
  forEach(visit: (name: string, value: string) => void): void;
}

export interface NativeResponse {
  writeStatus(status: Bytes): void;
  write(chunk: Bytes): boolean;
  end(body?: Bytes, closeConnection?: boolean): void;
  endWithoutBody(): void;
  tryEnd(chunk: Bytes, totalSize: number): [written: boolean, complete: boolean];
  getWriteOffset(): number;
  close(): void;
  cork(action: () => void): void;
  pause(): void;
  resume(): void;
  onAborted(handler: () => void): void;
  onData(handler: (chunk: ArrayBuffer, isLast: boolean) => void): void;
  onWritable(handler: () => boolean): void;
  getRemoteAddress(): ArrayBuffer;
  /** Not in 20.51. */
  getRemotePort?(): number;
}

export interface NativeApp {
  any(pattern: string, handler: (response: NativeResponse, request: NativeRequest) => void): void;
  /** Hears of each connection as it opens (1) and closes (-1). */
  filter(handler: (connection: Pick<NativeResponse, 'close' | 'getRemoteAddress'>, change: number) => void): void;
  listen(host: string, port: number, options: number, done: (socket: object | false) => void): void;
  listen(port: number, options: number, done: (socket: object | false) => void): void;
  close(): void;
}

export interface NativeModule {
  readonly LIBUS_LISTEN_EXCLUSIVE_PORT: number;
  App(): NativeApp;
  SSLApp(options: { cert_file_name: string; key_file_name: string; passphrase?: string }): NativeApp;
  us_listen_socket_close(socket: object): void;
  us_socket_local_port(socket: object): number;
  _cfg(setting: string): void;
}
