/** Apart from its reader, which loads only for a 3MF that has this entry. */
export const PROJECT_PATH = 'Metadata/Tiltwise_project.json';
