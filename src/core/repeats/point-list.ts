/** The start coordinates of a matching window in two sources. */
export interface Point {
  left: number;
  right: number;
  /** The original's R flag: the match continues at a following point. */
  continues: boolean;
  /** The original's L flag: the match continues a preceding point. */
  isContinued: boolean;
}

interface ListNode extends Point {
  previous?: ListNode;
  next?: ListNode;
  block: Block;
}

/** A segment of the list with upper bounds on its coordinates, so that a search can skip it. */
interface Block {
  nodes: ListNode[];
  maxLeft: number;
  maxRight: number;
}

const MAX_BLOCK_LENGTH = 512;

export const isIsolated = ({ continues, isContinued }: Point): boolean => !continues && !isContinued;

function createBlock(nodes: ListNode[]): Block {
  const block = { nodes, maxLeft: -Infinity, maxRight: -Infinity };
  for (const node of nodes) assignToBlock(block, node);
  return block;
}

function assignToBlock(block: Block, node: ListNode): void {
  node.block = block;
  block.maxLeft = Math.max(block.maxLeft, node.left);
  block.maxRight = Math.max(block.maxRight, node.right);
}

/**
 * The original's representation of the matches between two sources. Adjacent points one base apart are merged, so a
 * simple match reduces to its first and last window. For tandem repeats the result depends on the insertion order.
 */
export class PointList {
  size = 0;
  private readonly blocks: Block[] = [createBlock([])];
  private last?: ListNode;

  add(left: number, right: number): void {
    const node = this.insertNode(left, right);
    const { previous, next } = node;
    if (next) this.mergeNodes(node, next);
    if (previous) this.mergeNodes(previous, node);
    if (previous?.previous) this.mergeNodes(previous.previous, previous);
  }

  listPoints(): Point[] {
    return this.blocks.flatMap(({ nodes }) => nodes);
  }

  /** Inserts a node before the first point that is not smaller in both coordinates. */
  private insertNode(left: number, right: number): ListNode {
    const { blocks } = this;
    for (let b = 0; ; b++) {
      const block = blocks[b];
      const { nodes } = block;
      const isLastBlock = b === blocks.length - 1;
      if (!isLastBlock && block.maxLeft < left && block.maxRight < right) continue;
      let index = 0;
      while (index < nodes.length && nodes[index].left < left && nodes[index].right < right) index++;
      if (index === nodes.length && !isLastBlock) continue;

      const next: ListNode | undefined = nodes[index];
      const previous = next ? next.previous : this.last;
      const node: ListNode = { left, right, continues: false, isContinued: false, previous, next, block };
      this.linkNodes(previous, node);
      this.linkNodes(node, next);
      nodes.splice(index, 0, node);
      assignToBlock(block, node);
      this.size++;
      if (nodes.length > MAX_BLOCK_LENGTH)
        blocks.splice(b, 1, createBlock(nodes.splice(0, MAX_BLOCK_LENGTH / 2)), createBlock(nodes));
      return node;
    }
  }

  private mergeNodes(first: ListNode, second: ListNode): void {
    if (second.left === first.left + 1 && second.right === first.right + 1) first.continues = second.isContinued = true;
    if (!second.continues || !second.isContinued) return;
    this.linkNodes(second.previous, second.next);
    second.block.nodes.splice(second.block.nodes.indexOf(second), 1);
    this.size--;
  }

  private linkNodes(previous: ListNode | undefined, next: ListNode | undefined): void {
    if (previous) previous.next = next;
    if (next) next.previous = previous;
    else this.last = previous;
  }
}
