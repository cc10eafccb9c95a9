// The ways of sending bytes that docs/integrations.md gives.

import { once } from "node:events";
import { createServer } from "node:http";
import express from "express";
import Fastify from "fastify";
import { template } from "liquid-compiler";
import { expect, onTestFinished, test } from "vitest";

const HTML = "text/html; charset=utf-8";
const render = () => template("<p>{{ name }} ★").renderBytes({ name: "Zoë" });

const SERVERS = {
  node: () => createServer((request, response) => response.setHeader("content-type", HTML).end(render())),
  express: () =>
    createServer(express().get("/", (request, response) => response.type(HTML).send(Buffer.from(render().buffer)))),
  async fastify() {
    const fastify = Fastify().get("/", (request, reply) => reply.type(HTML).send(render()));
    await fastify.ready();
    return fastify.server;
  },
};

test.each(Object.keys(SERVERS))("%s sends the result of renderBytes as a page", async (name) => {
  const server = (await SERVERS[name]()).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, "listening");
  const response = await fetch(`http://127.0.0.1:${server.address().port}/`);
  expect([response.headers.get("content-type"), response.headers.get("content-length")]).toEqual([HTML, "11"]);
  expect(await response.text()).toBe("<p>Zoë ★");
});
