import * as z from 'zod/mini';
import { type GraphDocument, NomographError, parseGraph } from '../../index.ts';
import { Computer, type StartThread } from '../compute/computer.ts';
import { type Draft, type Drafts, type KeyValues, readStored, writeStored } from '../files/drafts.ts';
import { filesMissing, filesNamed, gather, withFilesRead } from '../files/gather.ts';
import type { Host, Stored } from '../files/host.ts';
import { Keeper, textOf } from '../files/keeper.ts';
import { type Files, isIn, kinds, nameOf, stemOf } from '../files/source.ts';
import { EMPTY_GRAPH } from '../forms/form.ts';
import { Stage, type StageServices } from '../scene/stage.ts';
import { say } from '../text/say.ts';
import { sameData } from './data.ts';
import { nodesById } from './lineage.ts';
import { dotted } from './paths.ts';
import { type Bench, Workbench } from './workbench.ts';

export interface Services extends StageServices {
  readonly host: Host;
  readonly drafts: Drafts;
  readonly storage: KeyValues;
  readonly startThread: StartThread;
}

export const UNTITLED = `${EMPTY_GRAPH.id}.json`;
const UNITS = 'nomograph.units.';

/** One open document, with all that follows its changes: its values, its canvas and its draft. */
export class Session {
  readonly bench: Workbench;
  readonly computer: Computer;
  readonly stage: Stage;
  readonly keeper: Keeper;
  readonly #services: Services;
  readonly #closing = new AbortController();

  constructor(bench: Workbench, computer: Computer, saved: Stored, services: Services) {
    this.bench = bench;
    this.computer = computer;
    this.#services = services;
    this.stage = new Stage(bench, computer, services);
    this.keeper = new Keeper(bench, services.drafts, saved);
    bench.store.subscribe((state, old) => this.#follow(state, old));
    computer.store.subscribe((values, old) => this.stage.follow(values, old));
    this.#follow(bench.state);
  }

  /** Aborted when the document is closed. */
  get closed(): AbortSignal {
    return this.#closing.signal;
  }

  close(): void {
    this.#closing.abort();
    this.keeper.keepDraft();
    this.computer.stop();
  }

  /** Takes up what other programs have changed in the folder. The document itself follows only if it has no unsaved work. */
  async reread(): Promise<void> {
    const { host } = this.#services;
    const { document, location, files } = this.bench.state.source;
    if (!isIn('folder', location)) return;
    const named = [...filesNamed(document, location, files)].filter((each) => isIn('folder', each));
    const version = this.keeper.saved.version;
    const [fresh, own] = await Promise.all([withFilesRead(files, named, host), host.read(location)]);
    if (this.closed.aborted || files !== this.bench.state.source.files) return;
    this.bench.supply(fresh);
    this.keeper.keepDraft();
    const isUntouched = !this.keeper.store.getState().unsaved && version === this.keeper.saved.version;
    if (isUntouched && own.text !== undefined && own.version !== version)
      this.keeper.revertTo(parseGraph(own.text), own.version);
  }

  #follow(state: Bench, old?: Bench): void {
    const { source, units, gesture } = state;
    if (this.closed.aborted) return;
    if (old && units !== old.units) writeStored(this.#services.storage, UNITS + source.location, units);
    // The other thread is set to work first, so that it computes while this one draws.
    if (filesMissing(source.document, source.location, source.files).length > 0) void this.#gather();
    else if (source !== old?.source || units !== old.units || !sameData(wantedBy(state), wantedBy(old)))
      this.computer.compute({ source, units, gesture, ...wantedBy(state) });
    // A new value reaches the overview with its results; an input's own card shows it at once.
    const isAffected = this.stage.store.getState().overview ? state.outline !== old?.outline : source !== old?.source;
    if (isAffected || !this.stage.isCurrent) this.stage.refresh();
  }

  async #gather(): Promise<void> {
    const { document, location, files } = this.bench.state.source;
    const gathered = await gather(document, location, files, this.#services.host);
    // If other files have come meanwhile, their coming has started another search.
    if (files === this.bench.state.source.files) this.bench.supply(gathered);
  }
}

/** Only a node that binds variables has iterations to show. */
function wantedBy({ level, selection }: Bench): { within: string; traced?: string } {
  const node = selection.length === 1 ? nodesById(level.graph).get(selection[0]) : undefined;
  const traced = node && kinds.get(node.kind)!.locals ? dotted(level.path, node.id) : undefined;
  return { within: level.path.join('.'), traced };
}

export interface Opening {
  readonly location: string;
  /** For files that were given to the browser: their texts, by location. */
  readonly texts?: Readonly<Record<string, string>>;
  /** The unsaved work to go on with. */
  readonly draft?: Draft;
}

async function readSaved(
  { location, texts, draft }: Opening,
  host: Host,
): Promise<{ graph: GraphDocument; version?: string }> {
  try {
    const { text, version }: Stored = isIn('opened', location)
      ? { text: texts?.[location] }
      : await host.read(location);
    if (text !== undefined) return { graph: isIn('library', location) ? JSON.parse(text) : parseGraph(text), version };
    const isNew = location === host.open || (isIn('opened', location) && nameOf(location) === UNTITLED);
    if (!isNew)
      throw new NomographError(
        'bad-file',
        isIn('opened', location) ? say('it is no longer in this browser') : say('there is no such file'),
      );
    return { graph: { ...EMPTY_GRAPH, id: stemOf(nameOf(location)) }, version };
  } catch (error) {
    // Unsaved work outlives its file.
    if (draft) return { graph: EMPTY_GRAPH };
    throw error;
  }
}

/** Opens a document, or throws and changes nothing. A draft is laid over the saved file as one step, which undo takes off. */
export async function openSession(opening: Opening, services: Services): Promise<Session> {
  const { host, drafts, storage } = services;
  const { location, texts = {}, draft } = opening;
  const entries = [...host.catalogue.tables, ...host.catalogue.graphs];
  const given: Files = {
    texts,
    refusals: {},
    builtIn: Object.fromEntries(entries.map((each) => [each.id, each.location])),
  };
  // Its thread starts up while the files are on their way.
  const computer = new Computer(services.startThread);
  try {
    const { graph, version } = await readSaved(opening, host);
    const drafted = draft && parseGraph(draft.text);
    const files = await gather(drafted ?? graph, location, given, host);
    const units = readStored(storage, UNITS + location, z.record(z.string(), z.string()));
    const bench = new Workbench({ document: graph, location, files }, units);
    if (drafted) bench.replace(drafted);
    const session = new Session(
      bench,
      computer,
      { text: textOf(graph), version: draft ? draft.version : version },
      services,
    );
    if (draft) session.keeper.keepDraft();
    if (draft && !session.keeper.store.getState().atRisk) drafts.drop(draft.key);
    return session;
  } catch (error) {
    computer.stop();
    throw error;
  }
}
