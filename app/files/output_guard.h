#pragma once

#include "app/files/output_file.h"

#include <QHash>

namespace serialglow {

/// It decides which existing files an output may replace. None replaces a source, a program or a document.
enum class OutputKind : std::uint8_t {
    Report,           ///< Also a picture. It replaces no scenario, and needs no --overwrite.
    Trace,            ///< It replaces no scenario. Only an earlier trace of ours needs no --overwrite.
    Scenario,         ///< It needs --overwrite.
    NumberedScenario, ///< The same, but the user has not typed its name, so it replaces no test.
};

enum class IfExists : std::uint8_t { Refuse, Overwrite };

/// Knows the files that one run reads and writes, and refuses an output that would destroy a file.
class OutputGuard {
public:
    /// "-" is standard input. A path that is no regular file can lose nothing, and is ignored.
    void addInputs(const QStringList& paths);
    /// Every file in it, but for our own earlier reports.
    void addInputFolder(const QString& folder);
    /// A file that something else is writing.
    void addOutput(const QString& path);

    /// Changes no file. Throws InputError, whose message starts with the path.
    OutputFile approve(const QString& path, OutputKind kind, IfExists ifExists = IfExists::Refuse);

private:
    void addUse(const QString& path, const QString& use);
    bool isInInputFolder(const QString& path) const;
    std::string objectionToReplacing(const QString& path, OutputKind kind, IfExists ifExists) const;

    QHash<QString, QString> uses_; // Such as "the input a.scenario", by the file's identity.
    QStringList inputFolders_;
};

} // namespace serialglow
