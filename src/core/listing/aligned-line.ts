/** A line of alist's listing. */
export interface ListingLine {
  /** `text` and `after` are drawn in black; `bases`, between them, holds coloured bases and spaces. */
  text: string;
  bases?: string;
  after?: string;
  /** A `new page` line is the first of its page. */
  role?: 'header' | 'new page';
}
