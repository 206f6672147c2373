import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Api } from '../api.js';
import type { Draft } from '../draft.js';
import { Audit } from './audit.js';
import { Ballots } from './ballots.js';
import { Input } from './controls.js';
import { Count } from './count.js';

export function App(): JSX.Element {
  const [key, setKey] = useState('');
  const [typedKey, setTypedKey] = useState<string>();
  const [draft, setDraft] = useState<Draft>();
  const api = useMemo(() => new Api(key, () => setTypedKey((typed) => typed ?? '')), [key]);
  const useKey = (event: Event): void => {
    event.preventDefault();
    setKey(typedKey?.trim() ?? '');
  };
  return (
    <>
      <header>
        <h1>Justify</h1>
        <p>Turn approval ballots into a committee in which every large group of like-minded voters has a voice.</p>
        <a href="checker.html">Check a record</a>
        <a href="docs">API</a>
      </header>
      <main>
        {typedKey !== undefined && (
          <form class="row card" onSubmit={useKey}>
            <Input type="password" label="API key" value={typedKey} onChange={setTypedKey} />
            <button>Use this key</button>
          </form>
        )}
        <Ballots api={api} onRead={setDraft} />
        {draft && <Count api={api} draft={draft} onChange={(change) => setDraft({ ...draft, ...change })} />}
        {draft && <Audit api={api} draft={draft} />}
      </main>
    </>
  );
}
