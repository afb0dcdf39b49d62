// Modules on Stripe's types, whose Event is a union of hundreds of members.

export const stripePreamble = `import { combine, factory } from 'data-combinator';
import { Factory } from 'fishery';
import type Stripe from 'stripe';
declare const subscription: Stripe.Subscription;
declare const invoice: Stripe.Invoice;
`;

const common = `id: 'evt', object: 'event', api_version: null, created: 1, livemode: false, pending_webhooks: 0, request: null`;

export const definedEvent = (call, library = 'factory') => `${stripePreamble}
${library}.define<Stripe.Event>(() => ({ ${common}, type: 'invoice.paid', data: { object: invoice } }))
  .${call};`;

export const eventMatrix = `combine.of<Stripe.Event>().defaults({ ${common} }).oneOf(
  (m) => m.constant('type', 'invoice.paid').defaults({ data: { object: invoice } }),
  (m) => m.constant('type', 'customer.subscription.created').defaults({ data: { object: subscription } }),
)`;

export const stripeModules = {
  'Stripe.Event, define': () => definedEvent('build({ livemode: true })'),
  'Stripe.Event, fishery': () => definedEvent('build({ livemode: true })', 'Factory'),
  'Stripe.Event, two alternatives': () =>
    `${stripePreamble} factory(${eventMatrix}).build({ type: 'invoice.paid' });`,
  'Stripe.Subscription, define and vary': () => `${stripePreamble}
    const subscriptions = factory.define<Stripe.Subscription>(({ id }) => ({ ...subscription, id: \`sub_\${id}\` }));
    subscriptions.build({ automatic_tax: { enabled: true } });
    const varied = subscriptions.vary({ status: ['active', 'canceled'], automatic_tax: { enabled: [true, false] } });
    for (const [, row] of varied.cover().cases()) row.status;`,
};
