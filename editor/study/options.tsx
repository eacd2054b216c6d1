import type { ReactNode } from 'react';
import { readBytes } from '../files/read-bytes.ts';
import { useEditor } from '../shell/context.ts';
import { inWords } from '../text/say.ts';
import { Tabs } from '../widgets/tabs.tsx';
import type { Form } from './protocol.ts';

export interface OptionsProps {
  readonly form: Form;
  change(fields: Partial<Form>): void;
}

export function SamplingOptions({ form, change }: OptionsProps): ReactNode {
  const fields = [
    ['samples', { en: 'Samples', ru: 'Число испытаний' }],
    ['seed', { en: 'Seed', ru: 'Начальное число' }],
  ] as const;
  return (
    <div className="study-pair">
      {fields.map(([key, label]) => (
        <label key={key}>
          {inWords(label)}
          <input
            className="field code"
            inputMode="numeric"
            value={form[key]}
            onChange={({ target }) => change({ [key]: target.value })}
          />
        </label>
      ))}
    </div>
  );
}

export function SenseOptions({ form, change }: OptionsProps): ReactNode {
  const tabs = [
    ['least', inWords({ en: 'Minimise', ru: 'Минимум' })!],
    ['greatest', inWords({ en: 'Maximise', ru: 'Максимум' })!],
  ] as const;
  return (
    <Tabs
      tabs={tabs}
      current={form.maximise ? 'greatest' : 'least'}
      choose={(id) => change({ maximise: id === 'greatest' })}
    />
  );
}

export function FileOptions({ form, change }: OptionsProps): ReactNode {
  const editor = useEditor();
  async function take(field: HTMLInputElement): Promise<void> {
    const [file] = field.files ?? [];
    if (!file) return;
    change({ file: { name: file.name, bytes: await readBytes(file) } });
    // Or choosing the same file again, after mending it, would be no change.
    field.value = '';
  }
  return (
    <>
      <fieldset className="study-entries">
        <legend>{inWords({ en: 'Table of variants', ru: 'Таблица вариантов' })}</legend>
        <label className="button study-file">
          <span>
            {form.file?.name ?? inWords({ en: 'Choose a CSV or XLSX file…', ru: 'Выбрать файл CSV или XLSX…' })}
          </span>
          <input
            type="file"
            accept=".csv,.tsv,.txt,.xlsx"
            onChange={({ target }) => void editor.attempt(() => take(target))}
          />
        </label>
        <p className="hint">
          {inWords({
            en: 'The header names inputs by id or label, with a unit or without: P [kW]. Other columns are carried through.',
            ru: 'В заголовке — имена или названия исходных данных, с единицей или без: P, кВт. Прочие столбцы переносятся как есть.',
          })}
        </p>
      </fieldset>
      <label>
        {inWords({ en: 'Decimal mark', ru: 'Десятичный знак' })}
        <select
          className="field"
          value={form.decimalMark ?? ''}
          onChange={({ target }) => change({ decimalMark: (target.value || undefined) as Form['decimalMark'] })}
        >
          <option value="">{inWords({ en: 'As the file shows', ru: 'По файлу' })}</option>
          <option value=".">{inWords({ en: 'Point: 1.5', ru: 'Точка: 1.5' })}</option>
          <option value=",">{inWords({ en: 'Comma: 1,5', ru: 'Запятая: 1,5' })}</option>
        </select>
      </label>
    </>
  );
}
