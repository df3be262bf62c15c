import type { ProjectState, SaveAnswer, SaveRequest, SceneOnDisk } from '../../common/protocol.js';

/** The command that served this page no longer answers. */
export class ServerGone extends Error {
  /** @param isPortTaken whether something else answers in its place */
  constructor(readonly isPortTaken: boolean) {
    super("The editor's server has stopped.");
  }
}

async function call<T>(route: string, body?: SaveRequest): Promise<T> {
  const post = body && { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const gone = (): never => {
    throw new ServerGone(false);
  };
  const response = await fetch(`api/${route}`, post).catch(gone);
  const answer = await response.json().catch((error) => (error instanceof SyntaxError ? undefined : gone()));
  if (!response.ok && typeof answer?.error === 'string') throw new Error(answer.error);
  if (!response.ok || !answer) throw new ServerGone(true);
  return answer;
}

/** The server of `bitecs-parallax edit`. If another project's server takes over the port, it counts as gone. */
export class ProjectServer {
  /** @param latest the state that the server last gave */
  private constructor(public latest: ProjectState) {}

  static async connect(): Promise<ProjectServer> {
    return new ProjectServer(await call<ProjectState>('project'));
  }

  async state(): Promise<ProjectState> {
    const state = await call<ProjectState>('project');
    if (state.id !== this.latest.id) throw new ServerGone(true);
    this.latest = state;
    return state;
  }

  /** Call `state` first, to be sure whose scene it is. */
  scene(): Promise<SceneOnDisk> {
    return call('scene');
  }

  async save(request: SaveRequest): Promise<SaveAnswer> {
    const { id } = await this.state();
    return call('save', { ...request, id });
  }

  /** Says how to get the server back. It ends with the command, so that no full stop is copied with it. */
  adviceFor({ isPortTaken }: ServerGone): string {
    const { folder, command } = this.latest.restart;
    const first = isPortTaken ? `Another program now has port ${location.port}; stop that first. ` : '';
    return `${first}To start it again, go to ${folder} and run: ${command}`;
  }
}
