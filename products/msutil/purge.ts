/** PURGE: releases an edition or the expired files, for whoever has the system's security codes (handbook I-1.4.2). */
import {
  dateNumber,
  decodeFileId,
  decodeFileLabel,
  fileName,
  isDamaged,
  isDirectoryFile,
  isEditionFile,
} from "../../media/ocarem/file-label.js";
import { fileErrorText } from "../../media/ocarem/request.js";
import { environment, type Steps } from "../requests.js";
import { dropLabels, readFiles, requestFor, tryRequest } from "./directory.js";
import { MESSAGES, StatementFailed } from "./messages.js";
import type { Say, Statement } from "./statements.js";

function* purgeEdition(edition: string, say: Say): Steps {
  // RESFILE has the first of the labels. Without it nothing tries to autoload the rest.
  const files = (yield* readFiles()).filter((file) => isEditionFile(file) && file.edition === edition);
  if (files.length === 0) throw new StatementFailed(MESSAGES.noFiles);
  for (const file of files) {
    yield* requestFor(file, { function: "release" });
    yield* say(MESSAGES.purged(fileName(file)));
  }
}

function* purgeExpired(today: number, say: Say): Steps {
  const files = (yield* readFiles()).filter(
    (file) => file.expires < today && !isEditionFile(file) && !isDirectoryFile(file),
  );
  if (files.length === 0) yield* say(MESSAGES.nothingToPurge);
  for (const file of files) {
    const code = yield* tryRequest({ function: "release", file, privacy: file.privacy });
    yield* say(code ? MESSAGES.skipped(fileName(file), fileErrorText(code)) : MESSAGES.purged(fileName(file)));
  }
}

/** OCAREM will not touch such a label. Its tracks stay assigned until the next VFLD. */
function* purgeDamaged(say: Say): Steps {
  const dropped = yield* dropLabels((words) => {
    const label = decodeFileLabel(words);
    return isDamaged(label) && !isDirectoryFile(label);
  });
  if (dropped.length === 0) yield* say(MESSAGES.nothingToPurge);
  for (const words of dropped) yield* say(MESSAGES.purged(fileName(decodeFileId(words))));
}

/** `PURGE,access,modification[,edition]`; in place of the edition, `DAMAGED`. */
export const PURGE: Statement = {
  parameters: 3,
  *run(parameters, say) {
    const { privacy, date, edition: running } = yield* environment();
    if (parameters.code(1) !== privacy[0] || parameters.code(2) !== privacy[1])
      throw new StatementFailed(MESSAGES.security);
    if (parameters.text(3) === "DAMAGED") return yield* purgeDamaged(say);
    const edition = parameters.edition(3);
    if (edition === running) throw new StatementFailed(MESSAGES.running(edition));
    yield* edition ? purgeEdition(edition, say) : purgeExpired(dateNumber(date), say);
  },
};
