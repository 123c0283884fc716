/** HTML templates that escape every interpolated string. */

import { escapeXml } from '../../graphics/writers/formatting';

/** Text that is already HTML. */
export class Markup {
  constructor(readonly text: string) {}
}

export type HtmlContent = Markup | string | number | false | undefined | readonly HtmlContent[];

function formatContent(content: HtmlContent): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(formatContent).join('');
  return content === undefined || content === false ? '' : escapeXml(String(content));
}

/** A template tag. Attribute values must be in double quotes. */
export const markup = (strings: TemplateStringsArray, ...values: HtmlContent[]): Markup =>
  new Markup(String.raw({ raw: strings }, ...values.map(formatContent)));

export interface Column<Row> {
  header: string;
  renderCell(row: Row, index: number): HtmlContent;
  /** Makes the column numeric: right-aligned, and sorted by this value. */
  getValue?(row: Row): number;
  className?: string;
}

export interface TableOptions<Row> {
  label: string;
  /** The table's id. With it, the headers are buttons that sort. */
  sortableId?: string;
  /** Whether a row is left out of a printed page. */
  isScreenOnly?(row: Row, index: number): boolean;
}

export function renderTable<Row>(rows: readonly Row[], columns: Column<Row>[], options: TableOptions<Row>): Markup {
  const { label, sortableId, isScreenOnly } = options;
  const renderClass = ({ className, getValue }: Column<Row>) =>
    (className || getValue) && markup` class="${className ?? 'number'}"`;
  const headers = columns.map((column) => {
    const content = sortableId ? markup`<button type="button">${column.header}</button>` : column.header;
    return markup`<th scope="col"${column.getValue && renderClass(column)}>${content}</th>`;
  });
  const body = rows.map((row, index) => {
    const cells = columns.map((column) => {
      const value = sortableId && column.getValue && markup` data-value="${column.getValue(row)}"`;
      return markup`<td${renderClass(column)}${value}>${column.renderCell(row, index)}</td>`;
    });
    return markup`<tr${isScreenOnly?.(row, index) && markup` class="screen-only"`}>${cells}</tr>\n`;
  });
  const id = sortableId && markup` id="${sortableId}"`;
  return markup`<table${id} aria-label="${label}"><thead><tr>${headers}</tr></thead><tbody>\n${body}</tbody></table>`;
}
