package org.gaitstream.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.gaitstream.core.recording.Settings;
import org.gaitstream.pipeline.BackfillCommand;
import org.gaitstream.pipeline.LocalResults;
import picocli.CommandLine.Command;

/** The backfill that can also write result folders. */
@Command(name = "backfill")
final class FolderBackfillCommand extends BackfillCommand {
    @Override
    protected LocalResults folders(Path root, Settings settings) throws IOException {
        return new BackfillFolders(root, settings.orientations());
    }
}
