import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decodeSource } from "../../src/python/decode.ts";

const TEXT = '"""Größe."""\nx = 1\n';

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a BOM", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16 with a BOM", iconv.encode(TEXT, "utf-16be", { addBOM: true })],
  ["UTF-16 without one", Buffer.from(TEXT, "utf16le")],
  ["UTF-32", iconv.encode(TEXT, "utf-32le", { addBOM: true })],
  ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
])("%s gives the same text", (_, bytes) => {
  expect(decodeSource(bytes)).toEqual({ text: TEXT });
});

test.each([
  ["# -*- coding: latin-1-unix -*-", "latin1", "é"],
  ["#!/usr/bin/python\n# vim: set fileencoding=koi8_r :", "koi8-r", "мир"],
  ["# coding=shift_jis", "shift_jis", "日本"],
])("the coding line %j counts", (line, encoding, word) => {
  expect(decodeSource(iconv.encode(`${line}\n"${word}"`, encoding))).toEqual({ text: `${line}\n"${word}"` });
});

test("a coding line after code does not count", () => {
  expect(decodeSource(Buffer.from("x = 1\n# coding: latin-1\n'é'")).text).toContain("é");
});

test("undeclared bytes are read as Windows-1252, with a warning at their line", () => {
  expect(decodeSource(Buffer.from("x = 1\n'\x93a\x94'", "latin1"))).toMatchObject({
    text: "x = 1\n'“a”'",
    warning: { line: 2 },
  });
});

test("an unknown encoding is named", () => {
  expect(decodeSource(Buffer.from("# coding: klingon\n")).warning).toEqual({
    line: 1,
    message: "unknown encoding 'klingon'; read as UTF-8",
  });
});
