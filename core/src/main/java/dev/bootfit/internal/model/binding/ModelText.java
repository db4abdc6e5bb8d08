package dev.bootfit.internal.model.binding;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.formula.FormulaException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.model.curves.Convolution;
import dev.bootfit.internal.model.curves.Script;
import dev.bootfit.internal.model.curves.Spline;
import dev.bootfit.internal.model.syntax.Expression;
import dev.bootfit.internal.model.syntax.Functions;
import dev.bootfit.internal.model.syntax.Parser;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Reads the text of a model. */
public final class ModelText {
    private ModelText() {}

    /** A model of one response, or of several. */
    public static ModelSpec read(String text, Map<String, Data> tables) {
        List<String> formulas = Script.formulas(text);
        return formulas.size() > 1 ? joint(text, tables) : one(formulas.get(0), functions(tables));
    }

    private static Map<String, Functions.Definition> functions(Map<String, Data> tables) {
        Map<String, Functions.Definition> all = new LinkedHashMap<>(Functions.STANDARD);
        all.put("convolve", Convolution.FUNCTION);
        tables.forEach((name, table) -> {
            if (all.put(name, new Spline(table.x(), table.y()).function()) != null)
                throw new InputException("there is a function " + name + " already; give the table another name");
        });
        return all;
    }

    private static ModelSpec one(String text, Map<String, Functions.Definition> functions) {
        Script script = new Script(text);
        Optional<NamedModels.Written> named =
                script.definitions().isEmpty() ? NamedModels.write(script.right()) : Optional.empty();
        Expression formula = named.map(known -> Parser.parse(known.formula(), FormulaException::new))
                .orElseGet(() -> script.graph(functions));
        ModelSpec spec = new ModelSpec(formula.text(), formula.names());
        spec.formula = formula;
        spec.definitions = script.definitions();
        spec.named = named.filter(NamedModels.Written::whole).isPresent();
        if (named.filter(NamedModels.Written::takesDoses).isPresent()) spec.hasDoses = set -> true;
        named.ifPresent(known -> known.quoted()
                .forEach((name, quantity) -> spec.quoted.put(name, Parser.parse(quantity, FormulaException::new))));
        spec.response = script.left().orElse(null);
        return spec;
    }

    /** A formula for each set. */
    public static ModelSpec joint(String text, Map<String, Data> tables) {
        List<String> formulas = Script.formulas(text);
        Map<String, Functions.Definition> functions = functions(tables);
        Node sets = Node.input();
        Map<String, Node> inputs = new LinkedHashMap<>(Map.of(Data.SET, sets));
        Node root = Node.ZERO;
        BitSet dosed = new BitSet();
        Set<List<String>> responses = new HashSet<>();
        for (int set = 0; set < formulas.size(); set++) {
            ModelSpec part = one(formulas.get(set), functions);
            if (part.transformsResponse())
                throw new InputException("a joint model cannot transform a response; transform the data first");
            dosed.set(set, part.hasDoses != null);
            responses.add(part.response == null ? List.of() : part.response.names());
            Expression formula = Objects.requireNonNull(part.formula);
            Node graph = formula.bind(name -> inputs.computeIfAbsent(name, unused -> Node.input()));
            root = set == 0 ? graph : sets.plus(0.5 - set).select(graph, root);
        }
        ModelSpec spec = new ModelSpec(Script.tidied(text), List.copyOf(inputs.keySet()));
        spec.formula = new Expression(spec.text, root, spec.names, List.copyOf(inputs.values()));
        if (responses.size() == formulas.size()) spec.responses = formulas.size();
        if (!dosed.isEmpty()) spec.hasDoses = dosed::get;
        return spec;
    }
}
