// Fixtures of the types that published packages declare.
import { describe, expect, test } from 'vitest';
import { costOf, declarationsOf, errorsOf } from './support/project.mjs';
import { definedEvent, eventMatrix, stripeModules, stripePreamble } from './support/stripe.mjs';

const fixtures = `${stripePreamble}
import { absent, replace } from 'data-combinator';
import type { APIGatewayProxyEvent } from 'aws-lambda';
import { integer, jsonb, pgTable, text, timestamp } from 'drizzle-orm/pg-core';
import { type ComponentPropsWithRef, createElement, createRef } from 'react';

export const subscriptions = factory.define<Stripe.Subscription>(({ id }) => ({ ...subscription, id: \`sub_\${id}\` }));
export const statuses = subscriptions
  .vary({ status: ['active', 'past_due'], items: { has_more: [true, false] }, metadata: [replace({}), { plan: 'pro' }] })
  .where((r) => r.status === 'active' || !r.items.has_more);
// @ts-expect-error
subscriptions.vary({ items: { has_mroe: [true] } });

export const events = factory.define<Stripe.Event>(({ id }) => ({
  id: \`evt_\${id}\`, object: 'event', api_version: null, created: 1, livemode: false, pending_webhooks: 0, request: null,
  type: 'customer.subscription.updated', data: { object: subscriptions.build() },
}));
events.build({ type: 'invoice.paid', data: replace({ object: invoice }) });
events.with((event) => ({ data: { object: { id: event.id } } }));
export const modes = events.vary({ livemode: [true, false] });
// @ts-expect-error
events.build({ type: 'invoice.paid', data: replace({ object: subscription }) });

declare const request: APIGatewayProxyEvent;
export const requests = factory.define<APIGatewayProxyEvent>(() => request);
requests.build({ headers: replace({}), pathParameters: { id: '1' }, requestContext: { identity: { sourceIp: '::1' } } });
export const methods = requests.vary({
  httpMethod: ['GET', 'POST'],
  headers: { accept: ['text/html', absent] },
  requestContext: { authorizer: [null, { claims: { sub: '1' } }] },
});

export type ButtonProps = ComponentPropsWithRef<'button'> & { tone: 'plain' | 'danger' };
export const buttons = factory.define<ButtonProps>(() => ({ tone: 'plain', children: createElement('b'), ref: createRef() }));
buttons.build({ children: createElement('i'), ref: (node) => node?.focus(), onClick: (event) => event.currentTarget, style: { top: 1 } });
export const grid = buttons.vary({ tone: ['plain', 'danger'], disabled: [true, absent], children: ['Go', createElement('b'), null] });

export type UserId = number & { readonly brand: 'UserId' };
const table = pgTable('users', {
  id: integer().$type<UserId>().primaryKey(),
  role: text({ enum: ['admin', 'guest'] }).notNull(),
  settings: jsonb().$type<{ theme: 'dark' | 'light'; beta: boolean }>().notNull(),
  deletedAt: timestamp(),
});
export const rows = factory.define<typeof table.$inferSelect>(({ id }) => ({
  id: id as UserId, role: 'guest', settings: { theme: 'dark', beta: false }, deletedAt: null,
}));
export const states = rows.vary({ id: [1 as UserId], settings: { theme: ['dark', 'light'] }, deletedAt: [null, new Date()] });
// @ts-expect-error
rows.build({ id: 1 });

export interface Tree { label: string; parent?: Tree; children: Tree[] }
export const trees = factory.define<Tree, { depth: number }>(
  ({ given }): Tree => ({ label: 'a', children: given.depth > 0 ? trees.buildList(2, { depth: given.depth - 1 }) : [] }),
  { transient: { depth: 1 } },
);
export const shapes = trees.vary({ depth: [0, 2], parent: { parent: { label: ['a', 'b'] } } });
export const { buildList, createList, vary, with: trait } = subscriptions;
`;

test.each([false, true])('they compile, with exactOptionalPropertyTypes %s', (exact) => {
  const options = { exactOptionalPropertyTypes: exact, lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'] };
  const { errors, text } = declarationsOf(fixtures, options);
  expect(errors).toEqual([]);
  expect(text).not.toMatch(/\bany\b/);
  expect(text.length).toBeLessThan(20_000);
});

test('a factory of a matrix with a transient slot names its row type in a declaration', () => {
  const { errors, text } = declarationsOf(`${stripePreamble}
    export const events = ${eventMatrix}.transient('n', [1]);
    export const { build, buildList } = factory(events);`);
  expect(errors).toEqual([]);
  expect(text.length).toBeLessThan(4000);
});

describe('type instantiations', () => {
  function cost(name) {
    const { instantiations, errors } = costOf(stripeModules[name]());
    expect(errors).toBe(0);
    return instantiations;
  }

  test("define on Stripe.Event costs at most twice fishery's", () => {
    expect(cost('Stripe.Event, define') / cost('Stripe.Event, fishery')).toBeLessThanOrEqual(2);
  });

  test.each([
    ['Stripe.Subscription, define and vary', 6000],
    ['Stripe.Event, two alternatives', 150_000],
  ])('%s: at most %i', (name, budget) => {
    expect(cost(name)).toBeLessThanOrEqual(budget);
  });
});

// An intersection of two such unions has a member for each pair, and instantiates next to nothing.
test.each(['with(%)', 'buildList(2, %)', 'createList(2, %)'])(
  'on Stripe.Event, a callback in %s creates at most three times the types that an object does',
  (call) => {
    const [object, callback] = ['{ livemode: true }', '() => ({ livemode: true })'].map((given) =>
      costOf(definedEvent(call.replace('%', given))),
    );
    expect([object.errors, callback.errors]).toEqual([0, 0]);
    expect(callback.types / object.types).toBeLessThanOrEqual(3);
  },
);

test.each([
  [`factory(draft)`, `the required key 'status' is not set`],
  [`draft.toArray()`, `the required key 'status' is not set`],
  [`factory(combine.of<Stripe.Event>())`, 'the required key'],
  [`factory(draft.defaults({ staus: 'active' }))`, 'staus'],
  [`factory(draft.set('staus', ['active']))`, 'staus'],
  [`factory(draft.lambda('staus', () => 'active'))`, 'staus'],
  [`factory(draft.merge([{ staus: 'active' }]))`, 'staus'],
])('%s is one error of at most 500 characters', (code, words) => {
  const errors = errorsOf(`${stripePreamble}
    const { status, ...others } = subscription;
    const draft = combine.of<Stripe.Subscription>().defaults(others);
    ${code};`);
  expect(errors).toHaveLength(1);
  expect(errors[0].message).toContain(words);
  expect(errors[0].message.length).toBeLessThanOrEqual(500);
});
