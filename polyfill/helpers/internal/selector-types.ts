// The type of element that a selector finds, by the tag name in its last compound.
import type { Selectors } from './query.js';

/** Drops each stretch from `Open` to `Close`. */
type Without<
  Text extends string,
  Open extends string,
  Close extends string,
> = Text extends `${infer Before}${Open}${string}${Close}${infer After}`
  ? `${Before}${Without<After, Open, Close>}`
  : Text;

/** Innermost first, since parentheses nest. */
type WithoutParentheses<Text extends string> = Text extends `${infer Before}(${infer Rest}`
  ? WithoutParentheses<Rest> extends `${string})${infer After}`
    ? `${Before}${After}`
    : Before
  : Text;

/** Keeps a mark where an attribute selector was, so that `div [a]` does not end in `div`. */
type WithoutAttributes<Text extends string> =
  Text extends `${infer Before}[${string}]${infer After}`
    ? `${Before}.${WithoutAttributes<After>}`
    : Text;

type Blank = ' ' | '\n' | '\t';

type TrimEnd<Text extends string> = Text extends `${infer Rest}${Blank}` ? TrimEnd<Rest> : Text;

type After<Text extends string, Mark extends string> = Text extends `${string}${Mark}${infer Rest}`
  ? After<Rest, Mark>
  : Text;

type Before<
  Text extends string,
  Mark extends string,
> = Text extends `${infer Start}${Mark}${string}` ? Start : Text;

type LastCompound<Text extends string> = After<
  After<After<After<After<After<TrimEnd<Text>, ' '>, '\n'>, '\t'>, '>'>, '+'>,
  '~'
>;

type TagOf<Text extends string> = Lowercase<
  Before<Before<Before<LastCompound<Text>, '.'>, '#'>, ':'>
>;

type SvgTags = { [Tag in keyof SVGElementTagNameMap as Lowercase<Tag>]: SVGElementTagNameMap[Tag] };

type ElementOfTag<Tag> = Tag extends keyof HTMLElementTagNameMap
  ? HTMLElementTagNameMap[Tag]
  : Tag extends keyof SvgTags
    ? SvgTags[Tag]
    : HTMLElement;

type ElementOfList<Text extends string> = Text extends `${infer First},${infer Rest}`
  ? ElementOfTag<TagOf<First>> | ElementOfList<Rest>
  : ElementOfTag<TagOf<Text>>;

export type ElementOf<Selector extends string> = Extract<
  ElementOfList<
    WithoutParentheses<WithoutAttributes<Without<Without<Selector, '"', '"'>, "'", "'">>>
  >,
  Element
>;

/** Selectors whose tags name the element, so that the variable which takes the result cannot. */
export type WithTags<Selector extends string> = Selectors<Selector> &
  (HTMLElement extends ElementOf<Selector> ? never : unknown);
