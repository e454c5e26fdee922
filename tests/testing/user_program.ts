// A user's program, which is compiled and never run. Each expected error is a mistake that the types must catch.
import * as avro from "avro-conformance";
import { encodeSchema, valueToJson } from "avro-conformance/binary-schemas";
import { array, codecFor, field, map, record } from "avro-conformance/classes";
import type { Codec } from "avro-conformance/codegen-runtime";
import { decodePlainJson, encodePlainJson } from "avro-conformance/plain-json";
import { type Client, createServer, DeclaredError, type Handler, type Handlers } from "avro-conformance/rpc";
import { Reading } from "../stored/1.0.0/reading.ts";

interface User {
  readonly name: string;
  email?: string | null;
  tags: readonly string[];
  friends: ReadonlyMap<string, User>;
}

@record()
class Account {
  @field("long")
  id = 1n;
  @field(array("string"))
  roles: readonly string[] = [];
  #secret = "";
  describe(): string {
    return this.#secret;
  }
}

declare const schema: avro.Schema, protocol: avro.Protocol, header: avro.ContainerHeader, store: avro.SchemaStore;
declare const user: User, users: readonly User[], userStream: ReadableStream<User>, byName: ReadonlyMap<string, User>;
declare const bytes: Uint8Array, client: Client, Tree: Codec<Tree>;
type Tree = { children: Tree[]; labels: Map<string, null | avro.Branch<"Tree", Tree>> };

export function write(): void {
  const nested = { user, users, pair: [1, 2] as const, either: new avro.Branch("User", user) };
  for (const value of [user, new Account(), users, byName, nested, new avro.Branch("array", users)] as const) {
    avro.encode(schema, value);
    avro.encodeJson(schema, value);
    avro.encodeSingleObject(schema, value);
    avro.encodeContainer(schema, [value]);
    avro.compare(schema, value, value);
    avro.toLogical(schema, value);
    encodePlainJson(schema, value);
    valueToJson(value);
    codecFor(Account).fromValue(value);
  }
  avro.encode(schema, { owner: user, others: users });
  userStream.pipeThrough(avro.appendContainer(header));
  codecFor(array("int")).encode([1, 2] as const);
  codecFor(map(Account)).toValue(new Map() as ReadonlyMap<string, Account>);
  Tree.encode({ children: [] as readonly Tree[], labels: new Map() as ReadonlyMap<string, null> });
}

export function writeAnyRecord<T extends object>(value: T, loose: Record<string, unknown>): Uint8Array[] {
  return [avro.encode(schema, value), avro.encode(schema, loose)];
}

export async function read(): Promise<User[]> {
  const value = avro.decode(schema, bytes);
  const found = [
    value as User,
    avro.decodeJson(schema, "") as User,
    avro.decodeSingleObject(store, bytes) as User,
    decodePlainJson(schema, "") as User,
    await client.call("find", user) as User,
    ...value as readonly User[],
    ...(value as Map<string, User>).values(),
    ...(await avro.decodeContainer(bytes)).values as User[],
  ];
  for await (const each of await avro.readContainer(bytes)) found.push(each as User);
  return found;
}

export async function send(): Promise<void> {
  const bodies = [
    avro.encode(schema, user),
    avro.encodeSingleObject(schema, user),
    await avro.encodeContainer(schema, users),
    encodeSchema(schema),
    Reading.encode({ time: 1n, note: null }),
    codecFor(Account).encode(new Account()),
  ] as const;
  new Blob([...bodies]);
  for (const body of bodies) new Response(body);
  new Response(userStream.pipeThrough(avro.writeContainer(schema)));
}

class Directory {
  users = users;
  find({ name }: User): Promise<User | undefined> {
    return Promise.resolve(this.users.find((each) => each.name === name));
  }
}

export function serve(): void {
  const handlers: Handlers = { one: () => user, all: () => Promise.resolve(users), echo: (given) => given };
  createServer(protocol, handlers);
  createServer(protocol, { one: ({ name }, call) => ({ ...user, name, size: call.requestSize }) });
  createServer(protocol, { rename: (given: User) => given, count: (_: User, call) => call.requestSize });
  createServer(protocol, new Directory());
  throw new DeclaredError("Unknown", user);
}

/** What compiled against release 1.0.0. */
export async function released(handler: Handler, call: Parameters<Handler>[1]): Promise<avro.Value | void> {
  interface Named extends avro.RecordValue {
    name: string;
  }
  const named: Named = { name: "" };
  const fields: Record<string, avro.Value> = named;
  const copy: avro.RecordValue = { ...fields };
  copy.more = [new Map([["a", new avro.Branch("int", 1)]])];
  const encoder: (schema: avro.Schema, value: avro.Value) => Uint8Array = avro.encode;
  const stream: TransformStream<avro.Value, Uint8Array> = avro.writeContainer(schema);
  const generic = <T>(codec: Codec<T>, value: T): Uint8Array => codec.encode(value);
  // Without the annotation, narrowing would end at a type whose fields cannot be read.
  const value: avro.Value = avro.decode(schema, generic(Reading, Reading.create({ time: 1n })));
  await stream.writable.getWriter().write(encoder(schema, value));
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return value;
  if (Array.isArray(value)) return value[0];
  if (value instanceof Map) return value.get("key");
  if (value instanceof avro.Branch) return value.value;
  return value.name ?? await handler(value, call);
}

export function mistakes(): void {
  // @ts-expect-error: nothing is not null
  avro.encode(schema, undefined);
  // @ts-expect-error: `await` is missing
  avro.encode(schema, Promise.resolve(user));
  // @ts-expect-error: a Date goes through fromLogical
  avro.encode(schema, new Date());
  // @ts-expect-error: in a field too
  avro.encode(schema, { at: new Date() });
  // @ts-expect-error: and in an array
  avro.encode(schema, [new Date()]);
  // @ts-expect-error: a Set is no array
  avro.encode(schema, new Set([1]));
  // @ts-expect-error: a map's keys are strings
  avro.encode(schema, new Map([[1, 1]]));
  // @ts-expect-error: bytes are a Uint8Array
  avro.encode(schema, new ArrayBuffer(1));
  // @ts-expect-error: the class is not an instance
  avro.encode(schema, Account);
  // @ts-expect-error: parameters go by name
  client.call("find", ["Ada"]);
  // @ts-expect-error: what was decoded has no type until the program says so
  avro.decode(schema, bytes) satisfies User;
  // @ts-expect-error: a field is missing
  Tree.encode({ children: [] });
  // @ts-expect-error: the items are of another type
  codecFor(array("int")).encode(["1"]);
}
