import { bdtrck } from "./bdtrck/product.js";
import { compass } from "./compass/product.js";
import { cosy } from "./cosy/product.js";
import { ansiFortran, fortran } from "./fortran/product.js";
import { msutil } from "./msutil/product.js";
import { plibedit } from "./plibedit/product.js";
import { prelib } from "./prelib/product.js";
import type { Product } from "./requests.js";
import { utility } from "./utility/product.js";

/** The number by which each hosted product's deck asks the host gate for it. */
export const PRODUCT_NUMBERS = {
  COSY: 1,
  COMPASS: 2,
  PLIBEDIT: 3,
  PRELIB: 4,
  MSUTIL: 5,
  UTILITY: 6,
  BDTRCK: 7,
  FORTRAN: 8,
  UFORTRAN: 9,
  IUP: 10,
} as const;
export type ProductName = keyof typeof PRODUCT_NUMBERS;

const PRODUCTS: Partial<Record<ProductName, Product>> = {
  COSY: cosy,
  COMPASS: compass,
  PLIBEDIT: plibedit,
  UTILITY: utility,
  PRELIB: prelib,
  MSUTIL: msutil,
  BDTRCK: bdtrck,
  FORTRAN: fortran,
  UFORTRAN: ansiFortran,
};

export function hostedProduct(number: number): { name: ProductName; product: Product } | undefined {
  const name = (Object.keys(PRODUCT_NUMBERS) as ProductName[]).find((key) => PRODUCT_NUMBERS[key] === number);
  const product = name && PRODUCTS[name];
  return name && product && { name, product };
}
