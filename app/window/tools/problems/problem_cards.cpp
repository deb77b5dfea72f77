#include "app/window/tools/problems/problem_cards.h"

#include "app/files/text_file.h"
#include "app/toolchain/load_context.h"
#include "app/window/common/editor.h"
#include "app/window/controller/problem_wording.h"

namespace serialglow {
namespace {

/// Empty if the text has no such line.
QString lineOfText(const QByteArray& text, std::int64_t number) {
    constexpr int longest = 200;
    try {
        TextLines lines(text);
        std::optional<std::string_view> line = lines.nextLine();
        for (; line && number > 1; --number)
            line = lines.nextLine();
        return toQt(printable(toQt(line.value_or("")).left(longest).simplified().toStdString()));
    } catch (const InputError&) {
        return {}; // The problem is still clear without its line.
    }
}

/// Of the files that the build has read, the one that a message calls `name`. Empty if that is in doubt.
QString pathOfSource(const OpenedProgram& failed, const QString& name) {
    QStringList paths = failed.stamps.files();
    paths.removeIf([&](const QString& path) { return path != name && !path.endsWith("/" + name); });
    paths.removeDuplicates();
    return paths.size() == 1 ? paths.first() : QString();
}

Card cardOfBuildError(const Problem& problem, const OpenedProgram& failed, SessionController& controller) {
    Card card{.icon = Icon::Error,
              .title = "Build error",
              .explanation = toQt(printable(problem.text)),
              .adviceTitle = "How to fix it",
              .advice = toQt(printable(problem.fix))};
    if (!problem.source)
        return card;
    const QString name = toQt(problem.source->file);
    const QString path = pathOfSource(failed, name);
    card.place = {toQt(printable(problem.source->text())), "Open this file in your editor",
                  [&controller, path, name] {
                      controller.tryRequest([&] { openInEditor(path.isEmpty() ? name : path); });
                  }};
    try {
        card.sourceLine = path.isEmpty() ? QString() : lineOfText(sourceTextOf(path), problem.source->line);
    } catch (const InputError&) {
        return card; // The file has gone since the build.
    }
    return card;
}

} // namespace

std::vector<Card> cardsOfBuild(const OpenedProgram& failed, SessionController& controller) {
    std::vector<Card> cards;
    for (const Problem& problem : firstDifferent(failed.problems, mostProblemCards))
        cards.push_back(cardOfBuildError(problem, failed, controller));
    if (cards.empty())
        cards.push_back({.icon = Icon::Error,
                         .title = "The program cannot be opened",
                         .explanation = toQt(printableLines(failed.whyNot()))});
    return cards;
}

Card cardOfWarning(const WarningCount& total, const OpenedProgram* program, SessionController& controller) {
    const Warning& warning = total.latest;
    const ProblemWording wording = ProblemWording::of(warning);
    Card card{.icon = warning.kind->isHint() ? Icon::Hint : Icon::Warning,
              .title = wording.title,
              .explanation = wording.explanation + " (" + toQt(warning.code()) + ")",
              .adviceTitle = "How to fix it",
              .advice = wording.fix};
    if (total.count > 1)
        card.figure = QString("%1%2×")
                          .arg(total.count)
                          .arg(warning.isFirmwareMistake() && total.count >= Warning::mostCounted ? "+" : "");
    card.place = {program != nullptr ? "Go there in the debugger" : "Show it in Traffic",
                  program != nullptr ? "Open the debugger at the moment of this problem"
                                     : "Select its row in Traffic",
                  [&controller, total] { controller.follow(total); }};
    if (!warning.source)
        return card;
    card.place.text = toQt(printable(warning.source->text()));
    if (program == nullptr)
        return card;
    // The text from the build is quoted, because the file may have been edited since.
    const std::vector<DebugInfo::File>& files = program->required().debug.files;
    if (const auto file = std::ranges::find(files, warning.source->file, &DebugInfo::File::name);
        file != files.end() && file->words)
        card.sourceLine = lineOfText(QByteArray::fromStdString(file->words->text()), warning.source->line);
    return card;
}

} // namespace serialglow
