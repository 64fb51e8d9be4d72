import {
  type Language,
  type Lines,
  listOf,
  PATTERNS,
  piecesOf,
  quote as quoteAsJson,
  textOf,
  unicodeEscape,
  withBraces,
} from "./language.ts";
import type { Recipe } from "./recipe.ts";

const STEP = "    ";
const { block, spelling } = withBraces(STEP);
const override = (head: string, ...body: Lines): Lines => ["\n@Override", block(`public void ${head}`, body)];

/** Only ASCII, since Java before 18 reads a source file in the system's encoding. */
const quote = (text: string) => quoteAsJson(text).replace(/[^ -~]/g, unicodeEscape);

const READERS = {
  number: `static final Pattern NUMBER = Pattern.compile(${quote(PATTERNS.number)});

/** NaN, which is in no range, if it is no number or amount. */
static double toNumber(String value) {
    Matcher match = NUMBER.matcher(value);
    return match.find() ? Double.parseDouble(match.group(1)) : Double.NaN;
}`,
  date: String.raw`static final Pattern DATE = Pattern.compile(${quote(PATTERNS.date)});

/** 2024-03-01 07:00 gives 20240301070000. */
static double toDate(String value) {
    Matcher match = DATE.matcher(value);
    if (!match.find()) return Double.NaN;
    return Double.parseDouble((match.group().replaceAll("\\D", "") + "000000").substring(0, 14));
}`,
  mail: `static final Pattern MAIL_DATE = Pattern.compile(${quote(PATTERNS.mail)});

/** Fri, 1 Mar 2024 07:00 gives 20240301070000. */
static double toMailDate(String value) {
    Matcher match = MAIL_DATE.matcher(value.toLowerCase(Locale.ROOT));
    if (!match.find()) return Double.NaN;
    int month = ${PATTERNS.months}.indexOf(match.group(2)) / 4 + 1;
    double date = Integer.parseInt(match.group(3)) * 100 + month;
    for (String part : Arrays.asList(match.group(1), match.group(4), match.group(5), match.group(6))) {
        date = date * 100 + (part == null ? 0 : Integer.parseInt(part));
    }
    return date;
}`,
};

const PRINTING = String.raw`void printCsv(Stream<String> cells) {
    String line = cells.map(PrintTable::quote).collect(Collectors.joining(","));
    output.println(line.isEmpty() ? "\"\"" : line);
}

static String quote(String cell) {
    return cell.matches("[^\",\r\n]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"';
}`;

const MAIN = `public static void main(String[] args) throws Exception {
    SAXParserFactory factory = SAXParserFactory.newInstance();
    // Read this file only, and nothing that it names.
    factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
    factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
    factory.newSAXParser().parse(new File(args[0]), new PrintTable());
}`;

function languageOf({ text, filters }: Recipe): Language {
  return {
    ...spelling,
    quote,
    field: (name) => name,
    call: (method, ...values) => `${method}(${values.join(", ")});`,
    startRow: ["row = new HashMap<>();"],
    endRow: [
      `${filters.length > 0 ? "if (isWanted()) " : ""}printCsv(COLUMNS.stream().map(this::cell));`,
      text === "nested" && "row = null;\nbuffer.setLength(0);",
    ],
    pathIs: (path) => `path.equals(${path})`,
    any: (column, test) => `values(${column}).anyMatch(value -> ${test})`,
    isOneOf: (values) =>
      values.length === 1 ? `value.equals(${values[0]})` : `List.of(${values.join(", ")}).contains(value)`,
    contains: (part) => `value.toLowerCase(Locale.ROOT).contains(${part})`,
    isFilled: "!value.isEmpty()",
  };
}

export function javaOf(recipe: Recipe): string {
  const { text, keepsPlaces } = recipe;
  const { record, columns, tables, atStart, atEnd, tests, readers } = piecesOf(recipe, languageOf(recipe));
  const isNested = text === "nested";
  const entry = (pair: string[]) => `Map.entry(${pair.join(", ")})`;
  const handler: Lines = [
    `static final String RECORD = ${record};`,
    listOf("static final List<String> COLUMNS = List.of(", columns, ");", STEP),
    tables.map(({ name, pairs }) =>
      listOf(
        `static final Map<String, String> ${name} = new HashMap<>(Map.<String, String>ofEntries(`,
        pairs.map(entry),
        "));",
        STEP,
      ),
    ),
    "",
    "final PrintStream output = new PrintStream(System.out, true, StandardCharsets.UTF_8);",
    'String path = ""; // of the open elements',
    "Map<String, List<String>> row; // the values of each column in this record",
    text !== "none" && "final StringBuilder buffer = new StringBuilder();",
    isNested && "final Deque<Integer> starts = new ArrayDeque<>(); // of each open element's text",
    recipe.variables.map((name) => `String ${name};`),
    override("startDocument()", "printCsv(COLUMNS.stream());"),
    override(
      "startElement(String uri, String localName, String name, Attributes attributes)",
      'path += "/" + name;',
      text === "leaves" && "buffer.setLength(0);",
      isNested && "starts.push(buffer.length());",
      atStart,
    ),
    text !== "none" &&
      override(
        "characters(char[] piece, int start, int length)",
        "// One text may come in several calls.",
        `${isNested ? "if (row != null) " : ""}buffer.append(piece, start, length);`,
      ),
    isNested &&
      override(
        "ignorableWhitespace(char[] piece, int start, int length)",
        "characters(piece, start, length);",
      ),
    override(
      "endElement(String uri, String localName, String name)",
      text !== "none" &&
        `String text = buffer.${isNested ? "substring(starts.pop())" : "toString()"}.trim();`,
      atEnd,
      "path = path.substring(0, path.lastIndexOf('/'));",
    ),
    "",
    block(
      "void add(String column, String value)",
      `if (${tables.length > 0 ? "column == null || " : ""}value == null) return;`,
      "List<String> values = row.computeIfAbsent(column, absent -> new ArrayList<>());",
      keepsPlaces &&
        "if (!values.isEmpty() && values.get(values.size() - 1) == null) values.remove(values.size() - 1);",
      "values.add(value);",
    ),
    keepsPlaces && [
      "\n/** The place stays empty unless a value comes, so that repeated fields line up. */",
      block(
        "void keepPlace(String column)",
        "row.computeIfAbsent(column, absent -> new ArrayList<>()).add(null);",
      ),
    ],
    "",
    block(
      "Stream<String> values(String column)",
      `return row.getOrDefault(column, List.of()).stream()${keepsPlaces ? ".filter(Objects::nonNull)" : ""};`,
    ),
    "",
    block(
      "String cell(String column)",
      keepsPlaces && 'if (values(column).count() == 0) return "";',
      `return ${keepsPlaces ? 'row.get(column).stream().map(value -> value == null ? "" : value)' : "values(column)"}.collect(Collectors.joining(" | "));`,
    ),
    tests.length > 0 && ["", block("boolean isWanted()", `return ${tests.join(`\n${STEP}&& `)};`)],
    readers.map((what) => ["", READERS[what]]),
    "",
    PRINTING,
    "",
    MAIN,
  ];
  const imports = [
    "java.io.*",
    "java.nio.charset.StandardCharsets",
    "java.util.*",
    ...(readers.length > 0 ? ["java.util.regex.*"] : []),
    "java.util.stream.*",
    "javax.xml.parsers.SAXParserFactory",
    "org.xml.sax.Attributes",
    "org.xml.sax.helpers.DefaultHandler",
  ];
  return textOf([
    imports.map((name) => `import ${name};`),
    "\n/** Prints a row of CSV for each record. Run it with: java PrintTable.java FILE */",
    block("public class PrintTable extends DefaultHandler", handler),
  ]);
}
