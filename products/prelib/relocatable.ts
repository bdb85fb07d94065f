/** The relocatable file and its directory (handbook III-9.1.3, 9.1.4), and the cards that edit it. */
import { CARD_TYPES, cardType, nameOn } from "../../media/binary.js";
import { CARD_BLOCK_WORDS, CARD_WORDS, CARDS_PER_BLOCK, type Card } from "../../media/cards.js";
import { DRS_BLOCK_WORDS, type DrsEntry, encodeDrs } from "../../media/ocarem/library-directory.js";
import type { Words } from "../../media/words.js";
import { PrelibFailure } from "./messages.js";
import { type Control, type Item, isMember, type Member, misplaced, subprogramOf } from "./source.js";

export interface RelocatableFiles {
  readonly LIBFILE: Words;
  readonly LIBDIRFILE: Words;
}

/** The names by which a member can be called. */
export const namesOf = (member: Member): string[] =>
  member.kind === "macros" ? [member.name] : member.module.entries.map(({ name }) => name);

/** The members from block `firstBlock` on, each starting a block. Of two entry points with one name the first counts. */
function layOut(members: readonly Member[], firstBlock: number): { words: Words; directory: Words[] } {
  const blocksOf = ({ cards }: Member) => Math.ceil(cards.length / CARDS_PER_BLOCK);
  const blocks = members.reduce((sum, member) => sum + blocksOf(member), firstBlock - 1);
  const words = new Int32Array(blocks * CARD_BLOCK_WORDS);
  const entries = new Map<string, DrsEntry>();
  let block = firstBlock;
  for (const member of members) {
    for (const [i, card] of member.cards.entries()) words.set(card, (block - 1) * CARD_BLOCK_WORDS + i * CARD_WORDS);
    for (const name of namesOf(member)) if (!entries.has(name)) entries.set(name, { name, block });
    block += blocksOf(member);
  }
  return { words, directory: encodeDrs([...entries.values()]) };
}

export function encodeRelocatableFiles(members: readonly Member[]): RelocatableFiles {
  const { words, directory } = layOut(members, 1);
  const drs = new Int32Array(directory.length * DRS_BLOCK_WORDS);
  for (const [i, block] of directory.entries()) drs.set(block, i * DRS_BLOCK_WORDS);
  return { LIBFILE: words, LIBDIRFILE: drs };
}

/** An auxiliary library: one file, whose first blocks are kept for its DRS. */
export function encodeAuxiliaryFile(members: readonly Member[], directoryBlocks: number): Words {
  const { words, directory } = layOut(members, directoryBlocks + 1);
  if (directory.length > directoryBlocks)
    throw new PrelibFailure("auxiliaryDirectory", `IT NEEDS ${directory.length} BLOCKS, NOT ${directoryBlocks}`);
  for (const [i, block] of directory.entries()) words.set(block, i * CARD_BLOCK_WORDS);
  return words;
}

export function decodeMembers(file: Words): Member[] {
  const members: Member[] = [];
  let cards: Card[] = [];
  let macros: Card[] | undefined;
  for (let at = 0; at < file.length; at += CARD_WORDS) {
    if (file[at] === 0) continue;
    const card = file.subarray(at, at + CARD_WORDS);
    const type = cardType(card);
    if (type === CARD_TYPES.MACRO_TEXT && macros) macros.push(card);
    else if (type === CARD_TYPES.MACRO_NAME) {
      macros = [card];
      members.push({ kind: "macros", name: nameOn(card), cards: macros });
    } else cards.push(card);
    if (type !== CARD_TYPES.TRA) continue;
    members.push(subprogramOf(cards));
    cards = [];
  }
  return cards.length > 0 ? [...members, subprogramOf(cards)] : members;
}

/** The old members that a card passes over start at `next`; those from `start` up to `end` are dropped. */
function rangeOf(control: Control, old: readonly Member[], next: number): { start: number; end: number } {
  const find = (name: string, from: number) => {
    const index = old.findIndex((member, i) => i >= from && member.name === name);
    if (index < 0) throw new PrelibFailure("notFound", `${name} IN ${control.text}`);
    return index;
  };
  const [first = "", last = first] = control.parameters;
  if (!first && next > 0) throw new PrelibFailure("notFound", control.text);
  if (control.kind === "INSERT") {
    const after = first ? find(first, Math.max(next - 1, 0)) + 1 : 0;
    return { start: after, end: after };
  }
  const start = first ? find(first, next) : 0;
  return { start, end: last ? find(last, start) + 1 : old.length };
}

/** Applies a section's REPLACE, DELETE and INSERT cards, which are in the order of the old file. */
export function editMembers(items: readonly Item[], old: readonly Member[]): Member[] {
  const members: Member[] = [];
  let next = 0;
  for (const item of items) {
    if (isMember(item)) members.push(item);
    else if (item.kind === "REPLACE" || item.kind === "DELETE" || item.kind === "INSERT") {
      const { start, end } = rangeOf(item, old, next);
      members.push(...old.slice(next, start));
      next = end;
    } else throw misplaced(item, "IS NOT FOR THE RELOCATABLE FILE");
  }
  return [...members, ...old.slice(next)];
}
