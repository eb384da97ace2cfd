import { expect, test } from "vitest";
import { sphinxSite } from "../../support/sphinx-site.ts";

const siteOf = (text, settings = "") => sphinxSite({ "conf.py": settings, "index.rst": `Top\n===\n\n${text}` });

/** The ids are those that Sphinx 8.2 gives. */
const CPP = [
  ["function", 'void foo(int a, const char *b = "x,y", ...)', "_CPPv43fooiPKcz"],
  ["function", "std::string Bar::name() const noexcept", "_CPPv4NK3Bar4nameEv"],
  ["function", "Bar::Bar(const Bar &other)", "_CPPv4N3Bar3BarERK3Bar"],
  ["function", "Bar::Bar(Bar &&other) = delete", "_CPPv4N3Bar3BarERR3Bar"],
  ["function", "virtual Bar::~Bar()", "_CPPv4N3BarD0Ev"],
  ["function", "bool Bar::operator==(const Bar &o) const", "_CPPv4NK3BareqERK3Bar"],
  ["function", "Bar::operator bool() const", "_CPPv4NK3BarcvbEv"],
  ["function", "int &Bar::operator[](std::size_t i)", "_CPPv4N3BarixENSt6size_tE"],
  ["function", "void Bar::operator()(unsigned long long n) &&", "_CPPv4NO3BarclEy"],
  [
    "function",
    "template<typename T, int N = 3> T sum(const std::array<T, N> &values)",
    "_CPPv4I0_iE3sum1TRKNSt5arrayI1T1NEE",
  ],
  ["function", "template<class ...Args> void emit(Args&&... args)", "_CPPv4IDpE4emitvDpRR4Args"],
  [
    "function",
    "auto get(std::map<std::string, std::vector<int>> m) -> int",
    "_CPPv43getNSt3mapINSt6stringENSt6vectorIiEEEE",
  ],
  ["function", "void on(void (*callback)(int, void*), int data[4], char *const *argv)", "_CPPv42onPFviPvEAL4E_iPPCc"],
  [
    "function",
    "void call(std::function<void(int)> f, unsigned char c, long double d)",
    "_CPPv44callNSt8functionIFviEEEhe",
  ],
  ["function", "static constexpr inline size_t count(std::array<int, 3> a)", "_CPPv45countNSt5arrayIiXL3EEEE"],
  ["class", "Bar : public Base<int>", "_CPPv43Bar"],
  ["struct", "template<typename T> Box", "_CPPv4I0E3Box"],
  ["member", "static const int Bar::limit = 4", "_CPPv4N3Bar5limitE"],
  ["var", "std::vector<int> all", "_CPPv43all"],
  ["type", "Id = unsigned int", "_CPPv42Id"],
  ["type", "std::vector<int> Ints", "_CPPv44Ints"],
  ["enum-class", "Colour : char", "_CPPv46Colour"],
  ["enumerator", "Colour::Red = 1", "_CPPv4N6Colour3RedE"],
  ["union", "U", "_CPPv41U"],
];

test("C++ declarations have Sphinx's ids", async () => {
  const site = await siteOf(CPP.map(([kind, text]) => `.. cpp:${kind}:: ${text}\n`).join("\n"));
  expect(site.ids("index").filter((id) => id.startsWith("_CPPv4"))).toEqual(CPP.map(([, , id]) => id));
});

test("C has rows for parameters, nested names and enumerators, and roles look outward", async () => {
  const site = await siteOf(`.. c:struct:: point

   Use :c:member:\`x\` and :c:func:\`make\`.

   .. c:member:: double x

.. c:function:: struct point *make(int (*done)(void *))
.. c:enum:: level

   .. c:enumerator:: LOW

.. c:function:: ((
`);
  expect(site.rows).toEqual([
    "c:enum level index.html#c.level",
    "c:enumerator LOW index.html#c.level.LOW",
    "c:enumerator level.LOW index.html#c.level.LOW",
    "c:function make index.html#c.make",
    "c:functionParam make.done index.html#c.make",
    "c:member point.x index.html#c.point.x",
    "c:struct point index.html#c.point",
  ]);
  expect(site.links("index")).toEqual(
    expect.arrayContaining(["x -> index.html#c.point.x", "make() -> index.html#c.make"]),
  );
  expect(site.warnings).toEqual(["index.rst:15: cannot read the C declaration '(('"]);
});

test("JavaScript objects are named within their module and class", async () => {
  const site = await siteOf(
    ".. js:module:: shop\n.. js:class:: Cart(owner)\n\n   .. js:method:: add(item)\n\n:js:meth:`~Cart.add`\n",
  );
  expect(site.rows).toEqual([
    "js:class shop.Cart index.html#shop.Cart",
    "js:method shop.Cart.add index.html#shop.Cart.add",
    "js:module shop index.html#module-shop",
  ]);
  expect(site.links("index")).toContain("add() -> index.html#shop.Cart.add");
});

test("HTTP routes have grouped fields and a routing table", async () => {
  const site = await siteOf(
    ".. http:get:: /users/(int:id)\n\n   :query int limit: how many\n   :status 404: none\n",
    "extensions = ['sphinxcontrib.httpdomain']",
  );
  expect(site.words("index")).toContain("Query Parameters limit (int) – how many Status Codes 404 Not Found – none");
  expect(site.links("http-routingtable")).toEqual(["GET /users/(int:id) -> index.html#get--users-(int-id)"]);
});
