#pragma once

#include "app/toolchain/opening.h"
#include "core/words.h"

#include <QDeadlineTimer>
#include <QTemporaryDir>

namespace serialglow {

struct MissingTool : NothingToRun {
    MissingTool(const QString& source, QString toolName, const QStringList& remedy);

    QString tool;
    QStringList advice; ///< Empty, or how to install it.
};

/// The path of avra or avr-gcc, which Debian has in `packages`. Throws MissingTool.
QString findTool(const QString& name, const QString& packages, const QString& source);

/// A scratch folder in which one build runs its tools, within its limits. Every function throws InputError.
class Workshop {
public:
    struct Outcome {
        bool succeeded;
        QStringList lines; ///< The start of all that the tool wrote.
    };

    /// `entryName` stands before an error that has no line.
    Workshop(const Opening& opening, QString entryName);

    void write(const QString& name, const QByteArray& content) const;
    QByteArray read(const QString& name) const;
    Outcome run(const QString& tool, const QStringList& arguments) const;

    InputError error(const QString& message) const;

private:
    const Opening& opening_;
    QString entryName_;
    QTemporaryDir folder_;
    QDeadlineTimer deadline_;
};

/// The first few, each once, one to a line.
InputError buildError(QStringList errors);
/// Likewise for a tool's warnings, which become notes.
void addWarnings(QStringList warnings, Opening& opening);

} // namespace serialglow
