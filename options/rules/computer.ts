/** The variant against the model and the memory, and the products against both. */
import { equate } from "../catalogue.js";
import { LEVELS, productObstacle } from "../derive.js";
import { isSmallModel, MEMORY_WORDS } from "../site.js";
import type { Rule } from "./rule.js";

const variantMemory: Rule = ({ site, report }) => {
  const { variant, memory } = site.computer;
  const twoBanks = MEMORY_WORDS[memory] > MEMORY_WORDS["32K"];
  const at = ["computer", "variant"];
  if (variant === "extended-core" && !twoBanks) {
    const message = `the extended-core variant needs 48K or 65K, and the memory is ${memory}`;
    report.error({
      code: "variant-memory",
      at,
      message,
      hint: "write memory: 65K, or choose another variant",
      section: "II-2.1.3",
    });
  } else if (variant === "memory-protect" && memory === "16K") {
    const message = "the memory-protect variant needs 32K, and the memory is 16K";
    report.error({
      code: "variant-memory",
      at,
      message,
      hint: "write memory: 32K, or variant: standard",
      section: "II-2.1.2",
    });
  } else if (variant !== "extended-core" && twoBanks) {
    const message = `the ${variant} variant leaves all but 32K of the ${memory} unused`;
    report.warning({ code: "memory-unused", at, message, hint: "write variant: extended-core", section: "II-5.7" });
  }
};

const programmableProtection: Rule = ({ site: { computer, options }, stated, report }) => {
  const wrong = (name: string, message: string, hint: string) =>
    report.error({ code: "protection", at: ["options", name], message, hint, section: equate(name).section });
  if (options.PMP && !isSmallModel(computer)) {
    wrong(
      "PMP",
      `PMP is for a 3100, 3150 or 3200, and the model is ${computer.model}`,
      "remove PMP, or change computer.model",
    );
  } else if (options.PMP && computer.variant === "standard") {
    wrong(
      "PMP",
      "PMP is 1, but the standard variant has no protection",
      "write variant: memory-protect, or remove PMP",
    );
  } else if (stated.MP === 0 && computer.variant === "memory-protect" && isSmallModel(computer) && !options.PMP) {
    wrong("MP", "MP is 0, but the variant is memory-protect", "remove MP, or change computer.variant");
  }
};

const products: Rule = ({ site, report }) => {
  for (const product of site.products) {
    const obstacle = productObstacle(product, site);
    if (!obstacle) continue;
    const at = report.has(["products"]) ? ["products"] : ["options", "UFTN"];
    const message = `${product} cannot run in ${site.computer.memory}: ${obstacle}`;
    report.error({
      code: "product-hardware",
      at,
      message,
      hint: "leave it out, or write memory: 32K",
      section: "I-1.6.6",
    });
  }
  if (site.products.includes("APC") && !LEVELS.some((level) => site.options[level])) {
    const message = "APC is a priority program, and P1, P2, P3 and P4 are all 0";
    report.error({
      code: "product-level",
      at: ["products"],
      message,
      hint: "set P2 to 1, or leave APC out",
      section: "II-2.3.52",
    });
  }
};

export const COMPUTER_RULES = [variantMemory, programmableProtection, products];
