package io.freqtrack.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** What users rely on without writing Java: the commands, the job file and the records. */
final class InterfaceTerms {
    private static final ObjectMapper JSON = new ObjectMapper();

    private InterfaceTerms() {}

    static List<Term> ofCommand(CommandSpec command) {
        String owner = "command " + command.qualifiedName();
        List<Term> terms = new ArrayList<>();
        for (OptionSpec option : command.options()) {
            for (String name : option.names()) {
                addArgument(terms, owner, name + (option.arity().min() > 0 ? " VALUE" : ""), option);
            }
        }
        for (PositionalParamSpec parameter : command.positionalParameters()) {
            addArgument(terms, owner, "argument " + parameter.index().min(), parameter);
        }
        command.subcommands().values().forEach(child -> terms.addAll(ofCommand(child.getCommandSpec())));
        return terms;
    }

    private static void addArgument(List<Term> terms, String owner, String name, ArgSpec argument) {
        terms.add(Term.offers(owner, name));
        if (argument.required() && argument.group() == null) {
            terms.add(Term.requires(owner, name));
        }
        if (argument.defaultValue() != null) {
            terms.add(Term.offers(owner, name + " by default " + argument.defaultValue()));
        }
        if (argument.completionCandidates() != null) {
            for (String value : argument.completionCandidates()) {
                terms.add(Term.offers(owner, name + " may be " + value.toLowerCase(Locale.ROOT)));
            }
        }
    }

    /** A field keeps its place, type and default, and a new one needs a default: then each release reads the others. */
    static List<Term> ofRecord(Path avroSchema) throws IOException {
        JsonNode schema = JSON.readTree(avroSchema.toFile());
        String owner = "record " + schema.get("namespace").asText() + "."
                + schema.get("name").asText();
        List<Term> terms = new ArrayList<>();
        int place = 0;
        for (JsonNode field : schema.get("fields")) {
            String name = field.get("name").asText();
            terms.add(Term.offers(owner, "field " + place++ + " " + name + " " + field.get("type")));
            terms.add(
                    field.has("default")
                            ? Term.offers(owner, name + " by default " + field.get("default"))
                            : Term.requires(owner, name));
        }
        return terms;
    }

    static List<Term> ofJobFile(Path jsonSchema) throws IOException {
        JsonNode schema = JSON.readTree(jsonSchema.toFile());
        List<Term> terms = new ArrayList<>();
        addKey(terms, "job-file $", schema, schema);
        return terms;
    }

    private static void addKey(List<Term> terms, String owner, JsonNode key, JsonNode schema) {
        if (key.has("$ref")) {
            addKey(terms, owner, schema.at(key.get("$ref").asText().substring(1)), schema);
        }
        for (String choice : List.of("allOf", "anyOf", "oneOf")) {
            key.path(choice).forEach(branch -> addKey(terms, owner, branch, schema));
        }
        if (key.has("items")) {
            addKey(terms, owner + "[]", key.get("items"), schema);
        }
        if (key.has("default")) {
            terms.add(Term.offers(owner, "by default " + key.get("default")));
        }
        key.path("enum").forEach(value -> terms.add(Term.offers(owner, "value " + value)));
        if (key.has("const")) {
            terms.add(Term.offers(owner, "value " + key.get("const")));
        }
        key.path("required").forEach(name -> terms.add(Term.requires(owner, "key " + name.asText())));
        for (Map.Entry<String, JsonNode> child : key.path("properties").properties()) {
            terms.add(Term.offers(owner, "key " + child.getKey()));
            addKey(terms, owner + "." + child.getKey(), child.getValue(), schema);
        }
    }
}
