package dev.bootfit.fit;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.model.binding.Binding;
import dev.bootfit.internal.model.binding.JavaCurve;
import dev.bootfit.internal.model.binding.JavaModel;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.procedure.Procedure;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.solve.estimator.Estimators;
import dev.bootfit.internal.solve.estimator.WlsMethod;
import dev.bootfit.internal.solve.search.SearchSettings;
import dev.bootfit.result.Note;
import java.util.List;

/** The steps from a model, data and an estimator to a fit. */
final class ModelFitting {
    private ModelFitting() {}

    static Fit fit(Model model, Data data, Estimator estimator) {
        ModelSpec spec = Backing.of(model, ModelSpec.class);
        Fit fit = Rewritings.fit(spec, data, estimator);
        if (data.predictors().contains(Data.WIDTH)) fit = BinRefinement.of(fit, spec, data, estimator);
        if (spec.formula != null) return fit;
        double[] values = fit.parameters().stream()
                .limit(spec.names.size())
                .mapToDouble(Estimate::value)
                .toArray();
        ModelSpec without = spec.copy();
        List<Integer> places = List.of();
        JavaCurve whole = JavaCurve.in(SingleFit.of(fit).fitted.curve()).orElse(null);
        if (whole != null && spec.wholeCurve != null) {
            if (fit.status() == Fit.Status.UNDEFINED && whole.thrown().isPresent())
                throw new InputException("the curve is undefined wherever it was tried, since its function threw "
                        + whole.thrown().get() + "; correct it, or give starts and bounds");
            places = whole.wrongDerivatives(values);
            without.wholeCurve = new JavaCurve.Functions(spec.wholeCurve.curve(), null);
        } else if (spec.function != null
                && spec.function.apply(data.predictors().size()) instanceof JavaModel function
                && function.gradient() != null) {
            places = function.wrongDerivatives(data, values);
            without.function = predictors -> function.withoutGradient();
        }
        List<String> wrong = places.stream().map(spec.names::get).toList();
        if (wrong.isEmpty()) return fit;
        return fit(
                without,
                data,
                estimator,
                List.of(Note.of(
                        "wrong-gradient",
                        "the given gradient by " + String.join(", ", wrong)
                                + " disagrees with the function, so differences were used in its place; correct it")));
    }

    static Fit fit(ModelSpec spec, Data data, Estimator estimator, List<Note> earlier) {
        Binding binding = new Binding(spec, data);
        double[] from = spec.separate != null
                ? SetStarts.of(
                        spec,
                        spec.separate,
                        binding,
                        data,
                        Estimators.maximising(estimator.spec.kind().likelihood()))
                : data.covariance().isEmpty() ? binding.start : roughly(binding);
        return new Fit(new Procedure(spec, estimator.spec, binding).fit(binding.design, from, earlier), binding.given);
    }

    /** Searching among whitened points costs n times as much, so the start comes from a fit that ignores the correlations. */
    private static double[] roughly(Binding binding) {
        return WlsMethod.of(binding.given)
                .fit(binding.start, SearchSettings.USUAL)
                .best()
                .values;
    }
}
