#include "app/grading/html_report.h"

#include "app/files/output_file.h"
#include "app/files/text_file.h"
#include "app/grading/markup.h"
#include "app/platform/command_line.h"
#include "core/emulator/face_text.h"
#include "widgets/face_view.h"

#include <QFileInfo>

#include <algorithm>
#include <map>
#include <set>

namespace serialglow {
namespace {

Markup tag(const char* name, const Markup& content) {
    return Markup::element(name, {}, content);
}

Markup tag(const char* name, const char* style, const Markup& content) {
    return Markup::element(name, {{"class", style}}, content);
}

/// A row of a bar chart.
Markup bar(const Markup& label, std::int64_t count, std::int64_t whole) {
    const QString width = QString("width:%1%").arg(100 * count / std::max<std::int64_t>(whole, 1));
    return tag("tr", tag("th", label) + tag("td", "bar", Markup::element("span", {{"style", width}}, {})) +
                         tag("td", "number", std::to_string(count)));
}

Markup chart(const char* title, const Markup& bars) {
    return tag("div", "chart", tag("h3", title) + tag("table", bars));
}

Markup excerptOf(const Finding& finding) {
    Markup lines;
    std::int64_t number = finding.firstQuotedLine;
    for (const QString& text : finding.quoted) {
        const bool isMeant = number == finding.source.value().line;
        lines += tag(isMeant ? "mark" : "span",
                     tag("i", QString::number(number++).rightJustified(5) + "  ") + text + "\n");
    }
    return finding.quoted.isEmpty() ? Markup() : tag("pre", "source", lines);
}

Markup itemOf(const Finding& finding) {
    constexpr std::array kinds{"error", "warning", "hint"};
    const char* kind = kinds.at(static_cast<std::size_t>(finding.severity));
    return tag("div", "finding",
               tag("p", tag("b", kind, kind + (finding.code.empty() ? "" : " " + finding.code)) + " " +
                            (finding.source ? tag("code", finding.source->text()) + " " : Markup()) +
                            finding.message()) +
                   excerptOf(finding));
}

Markup replayOf(const TestResult& result) {
    if (result.replay.empty())
        return {};
    return tag("details",
               tag("summary", "See it happen") +
                   tag("p", "aside",
                       "Save these lines as replay.scenario. Open the program in SerialGlow, and drop that "
                       "file on the window.") +
                   tag("pre", "command", result.replay));
}

class Page {
public:
    explicit Page(const ClassGrades& grades) : marks_(grades), most_(grades.info.points()) {}

    Markup whole() {
        const QString title = "Marks for " + QFileInfo(marks_.folder).fileName();
        const Markup head =
            Markup::empty("meta", {{"charset", "utf-8"}}) +
            Markup::empty("meta",
                          {{"name", "viewport"}, {"content", "width=device-width, initial-scale=1"}}) +
            Markup::empty("meta",
                          {{"http-equiv", "Content-Security-Policy"},
                           {"content", "default-src 'none'; img-src data:; style-src 'unsafe-inline'"}}) +
            tag("title", title) +
            tag("style", Markup::trusted(QString::fromUtf8(openForReading(":/report.css")->readAll())));
        Markup body = Markup::element("h1", {{"id", "top"}}, title) + tag("p", "aside", summary()) +
                      tag("div", "charts", totals() + passes() + mistakes()) + tag("div", "wide", table());
        for (std::size_t index = 0; index < marks_.rows.size(); ++index)
            body += section(index) + "\n";
        return Markup::trusted("<!DOCTYPE html>\n") +
               Markup::element("html", {{"lang", "en"}}, tag("head", head) + tag("body", body)) + "\n";
    }

private:
    /// Of the submissions that have marks.
    std::int64_t size() const { return std::ssize(marks_.rows) - marks_.unmarkedCount(); }
    static QString anchorOf(std::size_t index) { return "submission-" + QString::number(index + 1); }

    Markup summary() const {
        double sum = 0;
        for (const Grade& row : marks_.rows)
            sum += row.total().value();
        const auto notRun = std::ranges::count_if(
            marks_.rows, [](const Grade& row) { return row.isMarked && !row.problem.isEmpty(); });
        const std::int64_t unmarked = marks_.unmarkedCount();
        Markup text = Markup(counted(std::ssize(marks_.rows), "submission") + ", marked by ") +
                      tag("code", QFileInfo(marks_.rubric).fileName()) + ".";
        if (size() > 0)
            text += Markup(" The mean is " + QString::number(sum / static_cast<double>(size()), 'f', 2)) +
                    " of " + most_.text() + " points.";
        return text + (notRun > 0 ? " " + std::to_string(notRun) + " could not be run." : "") +
               (unmarked > 0 ? " " + std::to_string(unmarked) + " could not be marked on this machine." : "");
    }

    Markup totals() const {
        constexpr std::int64_t mostBars = 10;
        std::map<std::int64_t, std::int64_t, std::greater<>> counts;
        for (const Grade& row : marks_.rows) {
            if (row.isMarked)
                ++counts[row.total().millionths];
        }
        const bool isBanded = std::ssize(counts) > mostBars;
        if (isBanded) {
            for (const auto& [total, count] : std::exchange(counts, {}))
                counts[most_.millionths * (total * mostBars / most_.millionths) / mostBars] += count;
        }
        Markup bars;
        for (const auto& [total, count] : counts)
            bars += bar((isBanded && total < most_.millionths ? "from " : "") + Points{total}.text(), count,
                        size());
        return chart("Submissions by total", bars);
    }

    Markup passes() const {
        Markup bars;
        for (std::size_t check = 0; check < marks_.info.checks.size(); ++check)
            bars += bar(marks_.info.checks[check].name,
                        std::ranges::count_if(marks_.rows,
                                              [&](const Grade& row) { return row.checks[check].passed(); }),
                        size());
        return chart("Passed each check", bars);
    }

    Markup mistakes() const {
        constexpr std::size_t mostBars = 8;
        std::map<std::string, std::set<const Grade*>> makers;
        for (const Grade& row : marks_.rows) {
            for (const Finding& finding : row.findings)
                makers[finding.code].insert(&row);
        }
        makers.erase("");
        std::set<std::pair<std::int64_t, std::string>> ranked;
        for (const auto& [code, rows] : makers)
            ranked.emplace(-std::ssize(rows), code);
        ranked.erase(
            std::next(ranked.begin(), static_cast<std::ptrdiff_t>(std::min(ranked.size(), mostBars))),
            ranked.end());
        Markup bars;
        for (const auto& [count, code] : ranked)
            bars += bar(tag("code", code), -count, size());
        return ranked.empty() ? Markup() : chart("Commonest warnings and hints", bars);
    }

    Markup table() const {
        Markup heads = tag("th", "Submission");
        for (const Check& check : marks_.info.checks)
            heads += tag("th", "number", check.name + tag("small", check.points.text()));
        heads += tag("th", "number", "Total" + tag("small", most_.text())) + tag("th", "Note");
        Markup rows;
        for (std::size_t index = 0; index < marks_.rows.size(); ++index) {
            const Grade& row = marks_.rows[index];
            Markup cells = tag("th", Markup::element("a", {{"href", "#" + anchorOf(index)}}, row.name));
            for (const TestResult& result : row.checks)
                cells += tag("td",
                             result.passed()         ? "number passed"
                             : row.problem.isEmpty() ? "number failed"
                                                     : "number aside",
                             row.pointsText(result.earned()));
            rows += tag("tr", cells + tag("td", "number total", row.pointsText(row.total())) +
                                  tag("td", "note", row.note())) +
                    "\n";
        }
        return tag("table", "class", tag("thead", tag("tr", heads)) + tag("tbody", rows));
    }

    Markup section(std::size_t index) {
        const Grade& row = marks_.rows[index];
        Markup content = tag(
            "h2", tag("bdi", row.name) + " " +
                      tag("small", row.isMarked ? row.total().text() + " of " + most_.text() : "not marked") +
                      Markup::element("a", {{"href", "#top"}}, "Back to the class"));
        const QString switches =
            row.switches().empty() ? QString() : "Switches: " + QString::fromStdString(row.switches());
        for (const QString& remark : row.remarks + QStringList(switches))
            content += remark.isEmpty() ? Markup() : tag("p", "aside", remark);
        Markup checks;
        for (const TestResult& result : row.checks)
            checks += rowOf(result, row);
        content += tag("table", "checks", checks);
        for (const Finding& finding : row.findings)
            content += itemOf(finding);
        if (!row.path.isEmpty())
            content += tag("p", "aside", "To run it again:") + tag("pre", "command", commandFor(row));
        return Markup::element("section", {{"id", anchorOf(index)}}, content);
    }

    Markup rowOf(const TestResult& result, const Grade& row) {
        const bool ran = row.problem.isEmpty();
        Markup detail = tag("b", result.check.value().name);
        if (ran && !result.passed())
            detail +=
                tag("p", result.reason()) +
                tag("p", "aside",
                    (result.line() > 0 ? "Line " + std::to_string(result.line()) + " of the rubric. " : "") +
                        result.variant) +
                replayOf(result);
        else if (result.isUnusualVariant)
            detail += " " + tag("span", "aside", result.variant);
        return tag("tr",
                   tag("td",
                       result.passed() ? "passed"
                       : ran           ? "failed"
                                       : "aside",
                       result.passed() ? "passed"
                       : ran           ? "failed"
                                       : "not run") +
                       tag("td", "number", row.pointsText(result.earned()) + " / " + result.worth().text()) +
                       tag("td", "detail", detail) +
                       tag("td", !result.passed() && result.face ? pictureOf(*result.face, result.style)
                                                                 : Markup()));
    }

    QString commandFor(const Grade& row) const {
        QStringList words =
            QStringList{"serialglow", "test", marks_.rubric, "--firmware", row.path} + marks_.options;
        for (QString& word : words)
            word = os::shellWord(word);
        return words.join(' ');
    }

    /// Students fail alike, so most pictures are painted only once.
    Markup pictureOf(const Face& face, const DisplayStyle& style) {
        constexpr int width = 320;
        if (const auto known = std::ranges::find(pictures_, face, &Picture::first); known != pictures_.end())
            return known->second;
        const QImage image =
            renderFace(face, Theme::of(style))
                .scaledToWidth(face.panels.empty() ? 2 * width : width, Qt::SmoothTransformation);
        const QByteArray png = pngOf(image.convertToFormat(QImage::Format_RGB32));
        return pictures_
            .emplace_back(face,
                          Markup::empty("img", {{"src", "data:image/png;base64," + png.toBase64()},
                                                {"alt", "The display shows " +
                                                            QString::fromStdString(summariseFace(face))}}))
            .second;
    }

    using Picture = std::pair<Face, Markup>;

    const ClassGrades& marks_;
    Points most_;
    std::vector<Picture> pictures_;
};

} // namespace

QByteArray htmlOf(const ClassGrades& grades) {
    return Page(grades).whole().html().toUtf8();
}

} // namespace serialglow
