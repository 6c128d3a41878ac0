// Copying to the clipboard of the machine at which the user sits, through the terminal (OSC 52).
import { execFile } from 'node:child_process';

const TMUX_MS = 2000;
/** GNU screen cuts off a longer string. */
const SCREEN_PIECE = /.{1,76}/gs;

/** A multiplexer hands on to the real terminal only what is wrapped for it. */
export function clipboardSequence(text: string, env: NodeJS.ProcessEnv): string {
  const plain = `\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`;
  // Which of the two tmux takes depends on its options.
  if (env.TMUX || env.TERM?.startsWith('tmux')) return `${plain}\x1bPtmux;\x1b${plain}\x1b\\`;
  return env.STY ? plain.replace(SCREEN_PIECE, '\x1bP$&\x1b\\') : plain;
}

/** By default tmux ignores both sequences, but it does set the clipboard when it is asked by a command. */
function copyThroughTmux(text: string, env: NodeJS.ProcessEnv): Promise<boolean> {
  return new Promise((resolve) => {
    const { stdin } = execFile('tmux', ['load-buffer', '-w', '-'], { env, timeout: TMUX_MS }, (error) =>
      resolve(!error),
    );
    stdin?.on('error', () => {}).end(text);
  });
}

export class Clipboard {
  private waiting?: string;
  private sent = Promise.resolve();

  constructor(
    private readonly write: (bytes: string) => void,
    private readonly env: NodeJS.ProcessEnv,
  ) {}

  /** Texts arrive in order. One that is replaced before its turn is never sent. */
  copy(text: string): Promise<void> {
    this.waiting = text;
    this.sent = this.sent.then(() => this.send());
    return this.sent;
  }

  private async send(): Promise<void> {
    const { waiting, env } = this;
    this.waiting = undefined;
    if (waiting === undefined || (env.TMUX && (await copyThroughTmux(waiting, env)))) return;
    this.write(clipboardSequence(waiting, env));
  }
}
