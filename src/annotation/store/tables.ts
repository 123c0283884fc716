/** Row and block access, independent of the SQL backend. */

import type { Connection, SqlValue, TableName } from './connection';

/** Blocks are split into parts of this many bytes, so that a row fits a `max_allowed_packet` of 1M in MySQL. */
const PART_LENGTH = 2 ** 20 - 1024;
export const ROWS_PER_STATEMENT = 250;

/**
 * A block is keyed by `page` and `layer`, stored in the columns `contig` and `track` of format 1. Later formats keep
 * the schema, since MySQL cannot alter a table within a transaction.
 */
export interface Block {
  page: number;
  layer: number;
  bytes: Buffer;
}

export class Tables {
  private pendingBlocks: Block[] = [];
  private pendingLength = 0;

  constructor(readonly connection: Connection) {}

  selectRows(columns: string, table: TableName, clauses = '', values?: SqlValue[]): Promise<SqlValue[][]> {
    return this.connection.select(`SELECT ${columns} FROM ${this.connection.quoteTableName(table)} ${clauses}`, values);
  }

  deleteRows(table: TableName, condition: string): Promise<void> {
    return this.connection.execute(`DELETE FROM ${this.connection.quoteTableName(table)} WHERE ${condition}`);
  }

  insertRows(table: TableName, rows: SqlValue[][]): Promise<void> {
    return this.connection.insert(table, rows);
  }

  /** Returns a map from page to block for each layer. With `headLength`, reads only that many bytes of each block. */
  async fetchBlocks(pages: number[], layers: number[], headLength?: number): Promise<Map<number, Buffer>[]> {
    if (!pages.length || !layers.length) return layers.map(() => new Map());
    const [data, parts] = headLength ? [`SUBSTR(data, 1, ${headLength})`, 'AND part = 0'] : ['data', ''];
    const whereClause = `WHERE contig IN (${pages}) AND track IN (${layers}) ${parts}`;
    const rows = await this.selectRows(`contig, track, part, ${data}`, 'blocks', whereClause);
    const partsByLayer = layers.map(() => new Map<number, Buffer[]>());
    for (const [page, layer, part, bytes] of rows as [number, number, number, Buffer][]) {
      const partsByPage = partsByLayer[layers.indexOf(layer)];
      const blockParts = partsByPage.get(page) ?? [];
      blockParts[part] = bytes;
      partsByPage.set(page, blockParts);
    }
    return partsByLayer.map(
      (partsByPage) => new Map(Array.from(partsByPage, ([page, blockParts]) => [page, concatParts(blockParts)])),
    );
  }

  /** Queues `block` to replace the stored one at the next `flushBlocks`. An empty block deletes it. */
  queueBlock(block: Block): void {
    this.pendingBlocks.push(block);
    this.pendingLength += block.bytes.length;
  }

  get isBufferFull(): boolean {
    return this.pendingLength >= PART_LENGTH || this.pendingBlocks.length >= ROWS_PER_STATEMENT;
  }

  async flushBlocks(): Promise<void> {
    const blocks = this.pendingBlocks;
    [this.pendingBlocks, this.pendingLength] = [[], 0];
    for (const layer of new Set(blocks.map((block) => block.layer))) {
      const pages = blocks.filter((block) => block.layer === layer).map(({ page }) => page);
      await this.deleteRows('blocks', `contig IN (${pages}) AND track = ${layer}`);
    }
    let [rows, length]: [SqlValue[][], number] = [[], 0];
    for (const { page, layer, bytes } of blocks) {
      for (let part = 0; part * PART_LENGTH < bytes.length; part++) {
        const partBytes = bytes.subarray(part * PART_LENGTH, (part + 1) * PART_LENGTH);
        rows.push([page, layer, part, partBytes]);
        length += partBytes.length;
        if (length < PART_LENGTH && rows.length < ROWS_PER_STATEMENT) continue;
        await this.insertRows('blocks', rows);
        [rows, length] = [[], 0];
      }
    }
    if (rows.length) await this.insertRows('blocks', rows);
  }
}

const concatParts = (parts: Buffer[]): Buffer => (parts.length > 1 ? Buffer.concat(parts) : parts[0]);
