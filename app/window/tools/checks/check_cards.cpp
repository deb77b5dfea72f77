#include "app/window/tools/checks/check_cards.h"

#include "app/window/controller/problem_wording.h"
#include "app/window/controller/warning_log.h"

namespace serialglow {
namespace {

QString casesOf(const Check& check) {
    QStringList names;
    for (const Section& each : check.cases) {
        if (!each.caseName.empty())
            names << toQt(printable(each.caseName));
    }
    return names.isEmpty() ? QString() : "Tested: " + names.join("; ") + ".";
}

/// The step, what was expected and what was found, each as a sentence on its own line.
QString failureOf(const TestResult& result) {
    for (const WarningCount& each : result.unexpected) {
        if (result.reason().ends_with(each.text())) // The warning itself has failed the check.
            return ProblemWording::of(each.first).title + ".";
    }
    QString text = toQt(result.reason());
    text.replace(": expected ", ".\nExpected ").replace(", but found ", ".\nFound ");
    return text.left(1).toUpper() + text.mid(1) + (text.endsWith('.') ? "" : ".");
}

/// The first of the program's mistakes, or else the first of the display's warnings. A hint is too weak.
const Warning* likelyCauseOf(const TestResult& result) {
    const auto rankOf = [](const WarningCount& each) { return WarningLog::rankOf(each.first); };
    const auto first = std::ranges::min_element(result.unexpected, {}, rankOf);
    return first != result.unexpected.end() && rankOf(*first) != WarningLog::Rank::Hint ? &first->first
                                                                                        : nullptr;
}

} // namespace

Card cardOfCheck(const Check& check, const TestResult* result) {
    Card card{.icon = Icon::Waiting,
              .title = toQt(printable(check.name)),
              .figure = toQt("… of " + check.points.text())};
    if (result == nullptr)
        return card;
    card.icon = result->passed() ? Icon::Passed : Icon::Error;
    card.figure = toQt(result->earned().text() + " of " + check.points.text());
    card.explanation = result->passed() ? casesOf(check) : failureOf(*result);
    if (result->passed())
        return card;
    if (result->face && !result->replay.empty())
        card.face = std::make_shared<const Face>(*result->face);
    card.theme = Theme::of(result->style);
    if (const Warning* cause = likelyCauseOf(*result)) {
        const ProblemWording wording = ProblemWording::of(*cause);
        card.adviceTitle = "A possible cause";
        card.advice = (cause->source ? toQt(printable(cause->source->text())) + ": " : "") +
                      wording.explanation + " " + wording.fix;
    }
    return card;
}

} // namespace serialglow
